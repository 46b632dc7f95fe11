//! Runs the program of a rule that exists only at run time.
//!
//! It is a small backtracking machine, as for Prolog: registers, and a stack of choice points. Each
//! instruction calls what the compiled code calls for it. A register is assigned before it is read
//! on every path, so backtracking has nothing to undo.

use super::{Conjunct, Inferred, Match, Matching, Scan};
use crate::arena::{Args, Head, Id, SortId, Vocabulary};
use crate::engine::StrategyRef;
use crate::engine::index::{Class, Key};
use smallvec::SmallVec;
use stellis_syntax::lower::{
    Act, Application, Candidates, Change, Instruction, Program, Search, SortRegister, SortValue,
    TermRegister, TermValue, Test, lower,
};
use stellis_syntax::{Side, derive};

/// A program, with the numbers of the names that it mentions.
pub(in crate::engine) struct LinkedProgram {
    program: Program,
    heads: Vec<Head>,
    /// The rule's strategy, and its index there.
    source: (StrategyRef, usize),
}

impl LinkedProgram {
    /// `vocabulary` extends the engine's, which has numbered every name in the rule.
    pub fn new(source: (StrategyRef, usize), vocabulary: &mut Vocabulary) -> LinkedProgram {
        let program = lower(&source.0.get().rules[source.1]);
        LinkedProgram {
            heads: program.heads.iter().map(|op| vocabulary.head(op)).collect(),
            program,
            source,
        }
    }

    fn may_apply(&self) -> bool {
        let (strategy, rule) = &self.source;
        derive::may_apply(&strategy.library.signature, &strategy.get().rules[*rule])
    }
}

/// A choice point, with the position of the instruction that made it.
enum Choice {
    /// The rest of a `Scan` or an `Absent`.
    Search(usize, Scan),
    /// The other way round for an `Orient`.
    Flip(usize),
}

#[derive(Default)]
pub(super) struct Machine {
    terms: Vec<Id>,
    sorts: Vec<SortId>,
    conjuncts: Vec<Conjunct>,
    inferred: Vec<Inferred>,
    choices: Vec<Choice>,
}

/// Makes room for `count` registers. What they hold at first is never read.
#[inline]
fn reserve<T: Copy>(registers: &mut Vec<T>, count: usize, filler: T) {
    if registers.len() < count {
        registers.resize(count, filler);
    }
}

impl Machine {
    /// Does what a compiled matcher does: returns true if the search should stop.
    pub fn run(&mut self, linked: &LinkedProgram, cx: &mut Matching<'_>, first: Conjunct) -> bool {
        let (program, formula) = (&linked.program, cx.formula(first));
        reserve(&mut self.terms, program.terms, formula);
        reserve(&mut self.sorts, program.sorts, SortId::INT);
        reserve(&mut self.conjuncts, program.conjuncts, first);
        reserve(&mut self.inferred, program.inferences, Inferred(0));
        (self.terms[0], self.conjuncts[0]) = (formula, first);
        self.choices.clear();
        let mut position = 0;
        while let Some(instruction) = program.instructions.get(position) {
            if self.execute(position, instruction, linked, cx).is_some() {
                position += 1;
            } else if let Some(resumed) = self.backtrack(program, cx) {
                position = resumed;
            } else {
                return false;
            }
        }
        true
    }

    /// `None` if the instruction fails.
    #[inline(always)]
    fn execute(
        &mut self,
        position: usize,
        instruction: &Instruction,
        linked: &LinkedProgram,
        cx: &mut Matching<'_>,
    ) -> Option<()> {
        match instruction {
            Instruction::Scan(search) | Instruction::Absent(search) => {
                // The first candidate comes as the others do, by backtracking into the search.
                let scan = self.start(search, linked, cx);
                self.choices.push(Choice::Search(position, scan));
                return None;
            }
            Instruction::Blocked(found) => {
                cx.blocked_by(self.conjuncts[found.0]);
                self.cut();
                return None;
            }
            Instruction::Commit => self.cut(),
            Instruction::Orient(application) => {
                self.unpack(application, linked, cx)?;
                if self.term(application.args[0]) != self.term(application.args[1]) {
                    self.choices.push(Choice::Flip(position));
                }
            }
            Instruction::Unpack(application) => self.unpack(application, linked, cx)?,
            Instruction::Unbind {
                subject,
                universal,
                sort,
                body,
            } => {
                (self.sorts[sort.0], self.terms[body.0]) =
                    cx.unbind(self.term(*subject), *universal)?;
            }
            Instruction::Require(test) => self.test(test, cx).then_some(())?,
            Instruction::Term(register, value) => {
                self.terms[register.0] = self.term_value(value, linked, cx)?;
            }
            Instruction::Sort(register, value) => {
                self.sorts[register.0] = self.sort_value(value, linked, cx)?;
            }
            Instruction::Infer {
                fact,
                constant,
                slot,
            } => self.inferred[*slot] = cx.infer(self.term(*fact), *constant)?,
            Instruction::Reach(stage, bindings) => {
                if cx.probe.is_some() {
                    cx.reach(*stage, &self.gather(bindings));
                }
            }
            Instruction::Act(act) => {
                (linked.may_apply() && self.act(act, &linked.program, cx)).then_some(())?
            }
        }
        Some(())
    }

    /// Takes the next choice, and gives the position to go on from; `None` if no choice is left.
    #[inline(always)]
    fn backtrack(&mut self, program: &Program, cx: &mut Matching<'_>) -> Option<usize> {
        loop {
            let (position, scan) = match self.choices.last_mut()? {
                Choice::Search(position, scan) => (*position, Some(scan)),
                Choice::Flip(position) => (*position, None),
            };
            let instruction = &program.instructions[position];
            let found = match (instruction, scan) {
                (Instruction::Scan(search), Some(scan)) => cx.next(scan).zip(Some(search)),
                (Instruction::Absent(search), Some(scan)) => cx.peek(scan).zip(Some(search)),
                _ => None,
            };
            if let Some(((conjunct, formula), search)) = found {
                self.conjuncts[search.conjunct.0] = conjunct;
                self.terms[search.formula.0] = formula;
                return Some(position + 1);
            }
            self.choices.pop();
            match instruction {
                Instruction::Orient(Application { args, .. }) => {
                    self.terms.swap(args[0].0, args[1].0);
                    return Some(position + 1);
                }
                Instruction::Absent(_) => {
                    let mut tests = program.instructions[position..].iter();
                    let length = tests.position(|it| matches!(it, Instruction::Blocked(_)))?;
                    return Some(position + length + 1);
                }
                _ => {}
            }
        }
    }

    /// Drops the latest search, and the choices made since it.
    fn cut(&mut self) {
        while let Some(Choice::Flip(_)) = self.choices.pop() {}
    }

    #[inline]
    fn term(&self, register: TermRegister) -> Id {
        self.terms[register.0]
    }

    #[inline]
    fn gather(&self, registers: &[TermRegister]) -> Args {
        registers.iter().map(|&it| self.term(it)).collect()
    }

    #[inline]
    fn gather_sorts(&self, registers: &[SortRegister]) -> SmallVec<[SortId; 4]> {
        registers.iter().map(|it| self.sorts[it.0]).collect()
    }

    #[inline]
    fn start(&self, search: &Search, linked: &LinkedProgram, cx: &mut Matching<'_>) -> Scan {
        let side = search.side;
        match &search.candidates {
            Candidates::Pure => cx.scan(Class::pure(side), &[]),
            Candidates::Spatial => cx.scan(Class::spatial(side), &[]),
            Candidates::Like(whole) => cx.scan_for(side, self.term(*whole)),
            Candidates::Akin(whole, likeness) => cx.scan_akin(side, self.term(*whole), *likeness),
            Candidates::Headed(head, keys) => {
                let mut values = SmallVec::<[Key; 6]>::new();
                for key in keys {
                    values.push(match key.position {
                        Some(position) => {
                            Key::at(position, key.nested, self.term(key.term), key.likeness)
                        }
                        None => Key::at_either(key.nested, self.term(key.term)),
                    });
                }
                cx.scan(Class::of(side, linked.heads[head.0]), &values)
            }
        }
    }

    #[inline(always)]
    fn unpack(
        &mut self,
        it: &Application,
        linked: &LinkedProgram,
        cx: &Matching<'_>,
    ) -> Option<()> {
        let (arena, subject) = (&cx.state.arena, self.term(it.subject));
        (arena.head(subject) == linked.heads[it.head.0]).then_some(())?;
        for (register, &arg) in it.args.iter().zip(arena.args(subject)) {
            self.terms[register.0] = arg;
        }
        Some(())
    }

    #[inline(always)]
    fn test(&self, test: &Test, cx: &mut Matching<'_>) -> bool {
        match *test {
            Test::Same(a, b) => self.term(a) == self.term(b),
            Test::Differ(a, b) => self.term(a) != self.term(b),
            Test::Alike(a, b) => cx.alike(self.term(a), self.term(b)),
            Test::SameSort(a, b) => self.sorts[a.0] == self.sorts[b.0],
            Test::Distinct(a, b) => self.conjuncts[a.0] != self.conjuncts[b.0],
            Test::IsInt(a, value) => cx.is_int(self.term(a), value),
            Test::IsVariable(a, existential) => cx.is_variable(self.term(a), existential),
            Test::Known(a) => cx.known(self.term(a)),
            Test::LocallyClosed(a) => cx.is_locally_closed(self.term(a)),
            Test::Needed(a) => cx.needed(self.term(a)),
            Test::HasArgument(a, b) => cx.has_argument(self.term(a), self.term(b)),
            Test::Unifiable(a, b) => cx.unifiable(self.term(a), self.term(b)),
            Test::CannotInfer(a) => cx.cannot_infer(self.term(a)),
        }
    }

    fn term_value(
        &self,
        value: &TermValue,
        linked: &LinkedProgram,
        cx: &mut Matching<'_>,
    ) -> Option<Id> {
        Some(match value {
            TermValue::Int(value) => cx.state.arena.int(value),
            TermValue::Apply(head, args) => cx.apply(linked.heads[head.0], &self.gather(args)),
            TermValue::ApplyAt(head, args, sort) => {
                cx.apply_at(linked.heads[head.0], &self.gather(args), self.sorts[sort.0])
            }
            TermValue::Quantified {
                universal,
                name,
                sort,
                body,
            } => cx.quantified(*universal, name, self.sorts[sort.0], self.term(*body)),
            TermValue::FieldOwner(address) => cx.field_owner(self.term(*address))?,
            TermValue::Fresh {
                stem,
                sort,
                existential,
            } => cx.fresh(stem, self.sorts[sort.0], *existential),
            TermValue::Unknown => cx.unknown(),
            TermValue::Solution(equation) => cx.solve(self.term(*equation))?,
            TermValue::SameHead(a, b) => cx.same_head(self.term(*a), self.term(*b))?,
        })
    }

    #[inline]
    fn sort_value(
        &self,
        value: &SortValue,
        linked: &LinkedProgram,
        cx: &mut Matching<'_>,
    ) -> Option<SortId> {
        Some(match value {
            SortValue::Int => SortId::INT,
            SortValue::Prop => SortId::PROP,
            SortValue::Heap => SortId::HEAP,
            SortValue::IntList => SortId::INT_LIST,
            SortValue::Of(term) => cx.sort(self.term(*term)),
            SortValue::List(element) => cx.list_of(self.sorts[element.0]),
            SortValue::Element(list) => cx.element(self.sorts[list.0])?,
            SortValue::Named(index, args) => cx.named_sort(
                &linked.program.named_sorts[*index],
                &self.gather_sorts(args),
            ),
            SortValue::Argument(index, sort, position) => cx.sort_argument(
                &linked.program.named_sorts[*index],
                self.sorts[sort.0],
                *position,
            )?,
        })
    }

    fn act(&self, act: &Act, program: &Program, cx: &mut Matching<'_>) -> bool {
        let found = Match {
            conjuncts: &self.conjuncts[..act.patterns],
            sorts: &self.gather_sorts(&act.sorts),
            fields: &self.gather(&act.fields),
            bindings: &self.gather(&act.bindings),
            inferred: &self.inferred[..program.inferences],
        };
        match &act.change {
            Change::Rewrite { erased, added } => {
                let erased: SmallVec<[Conjunct; 4]> =
                    erased.iter().map(|it| self.conjuncts[it.0]).collect();
                let added: SmallVec<[(Side, Id); 6]> =
                    (added.iter().map(|&(side, it)| (side, self.term(it)))).collect();
                cx.rewrite(found, &erased, &added)
            }
            Change::Replace {
                variable,
                value,
                equation,
            } => {
                let equation = equation.map(|it| self.conjuncts[it.0]);
                cx.replace(found, self.term(*variable), self.term(*value), equation)
            }
        }
    }
}
