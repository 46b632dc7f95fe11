//! A counterexample as text: the goals, the variables, and heaps as cells and arrows.

use crate::search::Query;
use crate::value::{Value, Values};
use crate::world::{Layout, Resource, World};
use std::collections::BTreeMap;
use stellis_syntax::{Entailment, Name, Op, Sort, Term, Variable};

/// A counterexample that is being written, and a measure of how hard it is to read.
pub struct Picture {
    lines: Vec<String>,
    values: Values,
    /// The variables that stand for formulas.
    propositions: Vec<Name>,
    weight: usize,
}

impl Picture {
    /// An empty picture of a state with these values.
    pub fn new(world: &World, variables: &[Variable], values: &Values) -> Picture {
        let propositions = variables.iter().filter(|v| v.sort == Sort::Prop);
        Picture {
            lines: Vec::new(),
            values: values.clone(),
            propositions: propositions.map(|v| v.name.clone()).collect(),
            weight: values.iter().map(|entry| weigh(&entry.1)).sum::<usize>()
                + if world.layout == Layout::Apart {
                    0
                } else {
                    10_000
                },
        }
    }

    /// Smaller is simpler.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// Counts `atoms` more atoms against it.
    pub fn add_weight(&mut self, atoms: usize) {
        self.weight += 50 * atoms;
    }

    /// Its lines, indented.
    pub fn into_text(self) -> String {
        self.lines
            .iter()
            .map(|line| format!("  {line}\n"))
            .collect()
    }

    /// Adds a line.
    pub fn say(&mut self, line: &str) {
        self.lines.push(line.to_owned());
    }

    /// Names the first pure fact of `query` that is false on its own, after the words `lead`.
    pub fn false_fact(&mut self, lead: &str, query: Query) {
        let is_false = |fact: &&Term| -> bool {
            let alone = Query {
                conjuncts: std::slice::from_ref(fact),
                heap: &[],
                ..query
            };
            !fact.is_spatial() && *fact.op() != Op::False && alone.is_false()
        };
        if let Some(fact) = query.conjuncts.iter().find(is_false) {
            self.lines.push(format!("{lead} `{fact}` is false."));
        }
    }

    /// Adds the goal before and after a step.
    pub fn step(&mut self, [before, after]: &[Entailment; 2]) {
        self.lines.push(format!("before:  {before}"));
        self.lines.push(format!("after:   {after}"));
    }

    /// Adds the values of the variables and of the uninterpreted symbols, and an unusual layout.
    pub fn assignment(&mut self, world: &World) {
        let equation = |name: &str, is_formula: bool, value: &Value| match is_formula {
            true => format!("{name} is {}", *value != Value::Int(0)),
            false => format!("{name} = {}", show(world, value)),
        };
        let variables = (self.values.iter())
            .map(|(name, value)| equation(name, self.propositions.contains(name), value));
        let mut equations: Vec<String> = variables.collect();
        for entry in world.entries.borrow().iter() {
            let call = call(world, entry.application.op().spelling(), &entry.args);
            equations.push(equation(
                &call,
                *entry.application.sort() == Sort::Prop,
                &entry.value,
            ));
            self.weight += 2;
        }
        if !equations.is_empty() {
            self.lines
                .push(format!("where:   {}", equations.join(", ")));
        }
        let field = |index: usize| -> &Name { &world.vocabulary.fields[index] };
        let layout = match world.layout {
            Layout::Apart => return,
            Layout::Union(a, b) => format!("fields `{}` and `{}` coincide", field(a), field(b)),
            Layout::First(a) => format!("field_addr(x, {}) is x", field(a)),
            Layout::Shared(a) => format!("field_addr(x, {}) is &0.{0} for every x", field(a)),
        };
        (self.lines).push(format!(
            "layout:  {layout} (field_addr may be any function)"
        ));
    }

    /// Adds a heap after the words `claim`: a row for each node, lone cell and uninterpreted atom.
    pub fn heap(&mut self, world: &World, claim: &str, heap: &[Resource]) {
        if heap.is_empty() {
            return self.lines.push(format!("{claim} the empty heap."));
        }
        self.lines.push(format!("{claim} this heap:"));
        let mut rows: BTreeMap<(&str, i128), Vec<(i128, String)>> = BTreeMap::new();
        let mut atoms = Vec::new();
        for resource in heap {
            self.weight += 20;
            match resource {
                Resource::Token(atom, args) => atoms.push(call(world, atom.op().spelling(), args)),
                Resource::Cell(address, value) => {
                    self.weight += weigh(value);
                    // No program has a field of the null pointer.
                    self.weight +=
                        500 * usize::from(matches!(world.field_at(*address), Some((0, _))));
                    let arrow = format!("-> {}", show(world, value));
                    let (row, text) = match world.field_at(*address) {
                        Some((pointer, field)) => (("node", pointer), format!("{field} {arrow}")),
                        None => match slot_at(world, *address) {
                            Some((record, pointer, slot)) => {
                                ((record, pointer), format!("{slot} {arrow}"))
                            }
                            None => (("cell", *address), arrow),
                        },
                    };
                    rows.entry(row).or_default().push((*address, text));
                }
            }
        }
        let labels: Vec<String> = rows.keys().map(|row| self.label(row.0, row.1)).collect();
        let width = labels.iter().map(|l| l.chars().count()).max().unwrap_or(0);
        for (label, mut cells) in labels.iter().zip(rows.into_values()) {
            cells.sort();
            let cells: Vec<String> = cells.into_iter().map(|cell| cell.1).collect();
            (self.lines).push(format!("    {label:width$}  [ {} ]", cells.join(" | ")));
        }
        (self.lines).extend(atoms.iter().map(|atom| format!("    the memory of {atom}")));
    }

    /// `node 1 (p, q)`: an address, and the variables that have it as their value.
    fn label(&self, kind: &str, address: i128) -> String {
        let pointers = self.values.iter().filter(|v| v.1 == Value::Int(address));
        let names: Vec<&str> = pointers.map(|entry| entry.0.as_str()).collect();
        if names.is_empty() {
            format!("{kind} {address}")
        } else {
            format!("{kind} {address} ({})", names.join(", "))
        }
    }
}

/// The record, its pointer and the slot that `address` is, where a signature with no library lays
/// records out as SL-COMP's are: `record(p, slot, ...)` abbreviates cells `data_at(w * p + i, slot)`.
fn slot_at<'a>(world: &World<'a>, address: i128) -> Option<(&'a str, i128, &'a str)> {
    let number = |term: &Term| match term.op() {
        Op::Int(value) => i128::try_from(value).ok(),
        _ => None,
    };
    let signature = Some(world.signature).filter(|it| it.libraries().is_empty())?;
    let mut symbols = signature
        .declarations()
        .iter()
        .flat_map(|it| it.item.symbols());
    symbols.find_map(|symbol| {
        let definition = signature
            .definition(symbol)
            .filter(|it| !it.is_recursive())?;
        let mut cells = definition
            .body
            .terms()
            .into_iter()
            .filter(|it| *it.op() == Op::DataAt);
        cells.find_map(|cell| {
            let (start, offset) = match (cell.args()[0].op(), cell.args()[0].args()) {
                (Op::Add, [start, offset]) => (start, number(offset)?),
                _ => (&cell.args()[0], 0),
            };
            let (Op::Mul, [width, _], Op::Var(slot)) =
                (start.op(), start.args(), cell.args()[1].op())
            else {
                return None;
            };
            let (distance, width) = (address.checked_sub(offset)?, number(width)?);
            (distance.checked_rem(width)? == 0)
                .then(|| (symbol.id.name.as_str(), distance / width, slot.as_str()))
        })
    })
}

fn weigh(value: &Value) -> usize {
    match value {
        Value::Int(n) => 2 * usize::from(*n < 0) + (n.unsigned_abs().min(12) as usize) / 2,
        Value::Data(data) => 3 + data.args.iter().map(weigh).sum::<usize>(),
        Value::Unknown(_) | Value::Sum(_) => 0,
    }
}

fn call(world: &World, name: &str, args: &[Value]) -> String {
    if args.is_empty() {
        return name.to_owned();
    }
    let args: Vec<String> = args.iter().map(|arg| show(world, arg)).collect();
    format!("{name}({})", args.join(", "))
}

/// A value: a list as `[1, 2]`, and the address of a field as `&1.next`.
fn show(world: &World, mut value: &Value) -> String {
    let mut items = Vec::new();
    while let Value::Data(data) = value
        && data.head == Op::Cons
    {
        items.push(show(world, &data.args[0]));
        value = &data.args[1];
    }
    match value {
        Value::Int(n) => match world.field_at(*n) {
            Some((pointer, field)) => format!("&{}.{field}", show(world, &Value::Int(pointer))),
            None => n.to_string(),
        },
        Value::Data(data) => match &data.head {
            Op::Symbol(constructor) => call(world, &constructor.id.name, &data.args),
            _ => format!("[{}]", items.join(", ")),
        },
        Value::Unknown(_) | Value::Sum(_) => "_".to_owned(),
    }
}
