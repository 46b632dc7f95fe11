//! Translates a matching program to the body of a Rust function.
//!
//! A register becomes a local, a choice point a labelled loop, and failure a `continue`.

use super::names::Names;
use super::side;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use stellis_syntax::lower::{
    Act, Application, Candidates, Change, ConjunctRegister, HeadIndex, Instruction, Likeness,
    Program, Search, SortRegister, SortValue, TermRegister, TermValue, Test,
};
use syn::Lifetime;

/// The body of the matcher that does what `program` does.
pub(super) fn body(program: &Program, names: &mut Names) -> TokenStream {
    let mut writer = FunctionWriter {
        program,
        names,
        statements: quote!(let t0 = cx.formula(c0);),
        loops: Vec::new(),
        fail: quote!(return false),
    };
    for (position, instruction) in program.instructions.iter().enumerate() {
        writer.instruction(position, instruction);
    }
    while writer.close().is_some() {}
    let statements = writer.statements;
    quote!(#statements false)
}

struct FunctionWriter<'a> {
    program: &'a Program,
    names: &'a mut Names,
    /// The body of the innermost open loop, so far.
    statements: TokenStream,
    /// The open loops, outermost first.
    loops: Vec<Loop>,
    /// The jump to the next choice.
    fail: TokenStream,
}

struct Loop {
    kind: LoopKind,
    /// The statements before it, and its own header.
    before: TokenStream,
    /// The jump that failed before it, which is where control goes when it runs out.
    outer_fail: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
enum LoopKind {
    Scan,
    Absent,
    Orient,
}

fn term(register: &TermRegister) -> Ident {
    format_ident!("t{}", register.0)
}

fn terms(registers: &[TermRegister]) -> TokenStream {
    let locals = registers.iter().map(term);
    quote!([#(#locals),*])
}

fn sort(register: &SortRegister) -> Ident {
    format_ident!("s{}", register.0)
}

fn conjunct(register: &ConjunctRegister) -> Ident {
    format_ident!("c{}", register.0)
}

fn likeness(likeness: Likeness) -> TokenStream {
    match likeness {
        Likeness::Same => quote!(Likeness::Same),
        Likeness::Unifiable => quote!(Likeness::Unifiable),
        Likeness::Equal => quote!(Likeness::Equal),
    }
}

fn inference(slot: usize) -> Ident {
    format_ident!("i{slot}")
}

impl FunctionWriter<'_> {
    fn instruction(&mut self, position: usize, instruction: &Instruction) {
        let fail = self.fail.clone();
        let statement = match instruction {
            Instruction::Scan(search) => return self.search(position, LoopKind::Scan, search),
            Instruction::Absent(search) => return self.search(position, LoopKind::Absent, search),
            Instruction::Blocked(found) => {
                let (found, fail) = (conjunct(found), self.fail_before(LoopKind::Absent));
                self.statements
                    .extend(quote!(cx.blocked_by(#found); #fail;));
                while self.close().is_some_and(|kind| kind != LoopKind::Absent) {}
                return;
            }
            Instruction::Commit => {
                self.fail = self.fail_before(LoopKind::Scan);
                return;
            }
            Instruction::Orient(application) => {
                let (subject, head, args) = self.application(application);
                let header = quote!(for #args in cx.orientations(#subject, #head));
                return self.open(position, LoopKind::Orient, header);
            }
            Instruction::Unpack(application) => {
                let (subject, head, args) = self.application(application);
                quote!(let Some(#args) = cx.args(#subject, #head) else { #fail };)
            }
            Instruction::Unbind {
                subject,
                universal,
                sort: own,
                body,
            } => {
                let (subject, own, body) = (term(subject), sort(own), term(body));
                quote!(let Some((#own, #body)) = cx.unbind(#subject, #universal) else { #fail };)
            }
            Instruction::Require(condition) => {
                let condition = test(condition);
                quote!(if !(#condition) { #fail; })
            }
            Instruction::Term(register, value) => self.term_value(term(register), value),
            Instruction::Sort(register, value) => self.sort_value(sort(register), value),
            Instruction::Infer {
                fact,
                constant,
                slot,
            } => {
                let (fact, local) = (term(fact), inference(*slot));
                quote!(let Some(#local) = cx.infer(#fact, #constant) else { #fail };)
            }
            Instruction::Reach(stage, bindings) => {
                let bindings = terms(bindings);
                quote!(cx.reach(#stage, &#bindings);)
            }
            Instruction::Act(act) => {
                let step = self.act(act);
                quote!(if #step { return true; } #fail;)
            }
        };
        self.statements.extend(statement);
    }

    /// Starts a loop. What follows goes inside it.
    fn open(&mut self, position: usize, kind: LoopKind, header: TokenStream) {
        let label = Lifetime::new(&format!("'l{position}"), Span::call_site());
        let before = std::mem::take(&mut self.statements);
        self.loops.push(Loop {
            kind,
            before: quote!(#before #label: #header),
            outer_fail: std::mem::replace(&mut self.fail, quote!(continue #label)),
        });
    }

    /// Ends the innermost loop. Running out of choices is failure, except for an absence check.
    fn close(&mut self) -> Option<LoopKind> {
        let Loop {
            kind,
            before,
            outer_fail,
        } = self.loops.pop()?;
        let (body, then) = (
            &self.statements,
            (kind != LoopKind::Absent).then(|| quote!(#outer_fail;)),
        );
        self.statements = quote!(#before { #body } #then);
        self.fail = outer_fail;
        Some(kind)
    }

    /// The jump that gives up the innermost open loop of a kind.
    fn fail_before(&self, kind: LoopKind) -> TokenStream {
        let innermost = self.loops.iter().rfind(|it| it.kind == kind);
        let innermost = innermost.expect("the lowering has opened such a loop");
        innermost.outer_fail.clone()
    }

    fn search(&mut self, position: usize, kind: LoopKind, search: &Search) {
        let at = side(search.side);
        let start = match &search.candidates {
            Candidates::Pure => quote!(cx.scan(Class::pure(#at), &[])),
            Candidates::Spatial => quote!(cx.scan(Class::spatial(#at), &[])),
            Candidates::Like(whole) => {
                let whole = term(whole);
                quote!(cx.scan_for(#at, #whole))
            }
            Candidates::Akin(whole, own) => {
                let (whole, own) = (term(whole), likeness(*own));
                quote!(cx.scan_akin(#at, #whole, #own))
            }
            Candidates::Headed(head, keys) => {
                let head = self.head(*head);
                let keys = keys.iter().map(|key| {
                    let (nested, local) = (key.nested, term(&key.term));
                    let own = likeness(key.likeness);
                    match key.position {
                        Some(position) => quote!(Key::at(#position, #nested, #local, #own)),
                        None => quote!(Key::at_either(#nested, #local)),
                    }
                });
                quote!(cx.scan(Class::of(#at, #head), &[#(#keys),*]))
            }
        };
        let advance = match kind {
            LoopKind::Absent => quote!(peek),
            _ => quote!(next),
        };
        let scan = format_ident!("scan{position}");
        let (found, formula) = (conjunct(&search.conjunct), term(&search.formula));
        self.statements.extend(quote!(let mut #scan = #start;));
        let header = quote!(while let Some((#found, #formula)) = cx.#advance(&mut #scan));
        self.open(position, kind, header);
    }

    fn head(&mut self, index: HeadIndex) -> TokenStream {
        self.names.head(&self.program.heads[index.0])
    }

    fn application(&mut self, it: &Application) -> (Ident, TokenStream, TokenStream) {
        (term(&it.subject), self.head(it.head), terms(&it.args))
    }

    fn term_value(&mut self, local: Ident, value: &TermValue) -> TokenStream {
        let fail = self.fail.clone();
        let value = match value {
            TermValue::Int(value) => match (i64::try_from(value), value.to_string()) {
                (Ok(small), _) => quote!(cx.int(#small)),
                (_, digits) => quote!(cx.big_int(#digits)),
            },
            TermValue::Apply(head, args) => {
                let (head, args) = (self.head(*head), terms(args));
                quote!(cx.apply(#head, &#args))
            }
            TermValue::ApplyAt(head, args, own) => {
                let (head, args, own) = (self.head(*head), terms(args), sort(own));
                quote!(cx.apply_at(#head, &#args, #own))
            }
            TermValue::Quantified {
                universal,
                name,
                sort: own,
                body,
            } => {
                let (name, own, body) = (name.as_str(), sort(own), term(body));
                quote!(cx.quantified(#universal, #name, #own, #body))
            }
            TermValue::FieldOwner(address) => {
                let address = term(address);
                return quote!(let Some(#local) = cx.field_owner(#address) else { #fail };);
            }
            TermValue::Fresh {
                stem,
                sort: own,
                existential,
            } => {
                let (stem, own) = (stem.as_str(), sort(own));
                quote!(cx.fresh(#stem, #own, #existential))
            }
            TermValue::Unknown => quote!(cx.unknown()),
            TermValue::Solution(equation) => {
                let equation = term(equation);
                return quote!(let Some(#local) = cx.solve(#equation) else { #fail };);
            }
            TermValue::SameHead(a, b) => {
                let (a, b) = (term(a), term(b));
                return quote!(let Some(#local) = cx.same_head(#a, #b) else { #fail };);
            }
        };
        quote!(let #local = #value;)
    }

    fn sort_value(&mut self, local: Ident, value: &SortValue) -> TokenStream {
        let fail = &self.fail;
        let value = match value {
            SortValue::Int => quote!(SortId::INT),
            SortValue::Prop => quote!(SortId::PROP),
            SortValue::Heap => quote!(SortId::HEAP),
            SortValue::IntList => quote!(SortId::INT_LIST),
            SortValue::Of(subject) => {
                let subject = term(subject);
                quote!(cx.sort(#subject))
            }
            SortValue::List(element) => {
                let element = sort(element);
                quote!(cx.list_of(#element))
            }
            SortValue::Element(list) => {
                let list = sort(list);
                return quote!(let Some(#local) = cx.element(#list) else { #fail };);
            }
            SortValue::Named(index, args) => {
                let index = self.names.sort(&self.program.named_sorts[*index]);
                let args = args.iter().map(sort);
                quote!(cx.named_sort(cx.declared_sort(#index), &[#(#args),*]))
            }
            SortValue::Argument(index, whole, position) => {
                let (index, whole) = (
                    self.names.sort(&self.program.named_sorts[*index]),
                    sort(whole),
                );
                let argument =
                    quote!(cx.sort_argument(cx.declared_sort(#index), #whole, #position));
                return quote!(let Some(#local) = #argument else { #fail };);
            }
        };
        quote!(let #local = #value;)
    }

    fn act(&self, act: &Act) -> TokenStream {
        let conjuncts = (0..act.patterns).map(|it| conjunct(&ConjunctRegister(it)));
        let (sorts, bindings) = (act.sorts.iter().map(sort), terms(&act.bindings));
        let fields = terms(&act.fields);
        let inferred = (0..self.program.inferences).map(inference);
        let found = quote!(Match {
            conjuncts: &[#(#conjuncts),*],
            sorts: &[#(#sorts),*],
            fields: &#fields,
            bindings: &#bindings,
            inferred: &[#(#inferred),*],
        });
        match &act.change {
            Change::Rewrite { erased, added } => {
                let erased = erased.iter().map(conjunct);
                let sides = added.iter().map(|(at, _)| side(*at));
                let added = added.iter().map(|(_, formula)| term(formula));
                quote!(cx.rewrite(#found, &[#(#erased),*], &[#((#sides, #added)),*]))
            }
            Change::Replace {
                variable,
                value,
                equation,
            } => {
                let (variable, value) = (term(variable), term(value));
                let equation = match equation.as_ref().map(conjunct) {
                    Some(equation) => quote!(Some(#equation)),
                    None => quote!(None),
                };
                quote!(cx.replace(#found, #variable, #value, #equation))
            }
        }
    }
}

fn test(test: &Test) -> TokenStream {
    let compare = |a: Ident, operator: TokenStream, b: Ident| quote!(#a #operator #b);
    let call = |method: TokenStream, first: &TermRegister, second: TokenStream| {
        let first = term(first);
        quote!(cx.#method(#first, #second))
    };
    let relate = |method: TokenStream, first: &TermRegister, second: &TermRegister| {
        let second = term(second);
        call(method, first, quote!(#second))
    };
    match test {
        Test::Same(a, b) => compare(term(a), quote!(==), term(b)),
        Test::Differ(a, b) => compare(term(a), quote!(!=), term(b)),
        Test::SameSort(a, b) => compare(sort(a), quote!(==), sort(b)),
        Test::Distinct(a, b) => compare(conjunct(a), quote!(!=), conjunct(b)),
        Test::Alike(a, b) => relate(quote!(alike), a, b),
        Test::HasArgument(a, b) => relate(quote!(has_argument), a, b),
        Test::Unifiable(a, b) => relate(quote!(unifiable), a, b),
        Test::IsInt(a, value) => call(quote!(is_int), a, quote!(#value)),
        Test::IsVariable(a, existential) => call(quote!(is_variable), a, quote!(#existential)),
        Test::Known(a) => call(quote!(known), a, quote!()),
        Test::LocallyClosed(a) => call(quote!(is_locally_closed), a, quote!()),
        Test::Needed(a) => call(quote!(needed), a, quote!()),
        Test::CannotInfer(a) => call(quote!(cannot_infer), a, quote!()),
    }
}
