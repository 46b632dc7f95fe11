//! Symbolic execution of one function against its contract.

use crate::ast::{Annotation, Expression, Function, Kind, Problem, Program, Statement};
use crate::state::{Assertion, Bindings, Failure, Logic, State};
use stellis::{Entailment, Op, Side, Sort, Term, Variable};

type Checked<T> = Result<T, Problem>;

/// The most paths that may reach one statement.
const MAX_PATHS: usize = 1024;

/// The open obligations of `function`, then the first error in it, if there is one.
pub fn check(
    program: &Program,
    logic: &Logic,
    function: &Function,
    body: &Statement,
) -> Vec<Problem> {
    let mut executor = Executor {
        program,
        logic,
        function,
        entry: Vec::new(),
        line: body.line,
        problems: Vec::new(),
    };
    let error = executor.run(body).err();
    executor.problems.into_iter().chain(error).collect()
}

struct Executor<'a> {
    program: &'a Program,
    logic: &'a Logic,
    function: &'a Function,
    /// The values of the parameters on entry, then of the variables that `requires` binds.
    entry: Bindings,
    /// The line being executed.
    line: u32,
    problems: Vec<Problem>,
}

impl Executor<'_> {
    fn run(&mut self, body: &Statement) -> Checked<()> {
        let mut state = State::default();
        for name in &self.function.params {
            let value = self.fresh(&mut state, name)?;
            self.declare(&mut state, name, value)?;
        }
        self.entry = state.locals.clone();
        let requires = self
            .logic
            .read(&mut state, &self.function.requires, &self.entry)?;
        self.entry.extend(state.assume(requires));
        for state in self.execute(state, body)? {
            self.line = self.function.last_line;
            self.leave(state, None)?;
        }
        Ok(())
    }

    /// The states in which `statement` can end without returning.
    fn execute(&mut self, mut state: State, statement: &Statement) -> Checked<Vec<State>> {
        self.line = statement.line;
        match &statement.kind {
            Kind::Declare(name, value) => {
                let value = self.evaluate(&mut state, value)?;
                self.declare(&mut state, name, value)?;
            }
            Kind::Assign(name, value) => {
                let value = self.evaluate(&mut state, value)?;
                *self.local(&mut state, name)? = value;
            }
            Kind::Store(address, value) => {
                let address = self.evaluate(&mut state, address)?;
                let value = self.evaluate(&mut state, value)?;
                self.take_cell(&mut state, &address)?;
                state
                    .conjuncts
                    .push(self.term(Op::DataAt, [address, value])?);
            }
            Kind::Call(name, args) => drop(self.call(&mut state, name, args)?),
            Kind::Free(pointer, fields) => {
                let pointer = self.evaluate(&mut state, pointer)?;
                for field in fields {
                    let address = self.term(Op::FieldAddr(field.clone()), [pointer.clone()])?;
                    self.take_cell(&mut state, &address)?;
                }
            }
            Kind::Return(value) => {
                let value = value.as_ref().map(|it| self.evaluate(&mut state, it));
                return self.leave(state, value.transpose()?).map(|()| Vec::new());
            }
            Kind::If(test, yes, no) => {
                let [holds, fails] = self.branch(state, test)?;
                return Ok([self.each(holds, yes)?, self.each(fails, no)?].concat());
            }
            Kind::While(test, invariant, body) => return self.repeat(state, test, invariant, body),
            Kind::Block(statements) => {
                let outer = state.locals.len();
                let mut states = vec![state];
                for statement in statements {
                    states = self.each(states, statement)?;
                }
                states.iter_mut().for_each(|it| it.locals.truncate(outer));
                return Ok(states);
            }
        }
        Ok(vec![state])
    }

    fn each(&mut self, states: Vec<State>, statement: &Statement) -> Checked<Vec<State>> {
        if states.len() > MAX_PATHS {
            return Err(Problem::new(
                statement.line,
                "too many paths; split the function",
            ));
        }
        let mut after = Vec::new();
        for state in states {
            after.extend(self.execute(state, statement)?);
        }
        Ok(after)
    }

    fn repeat(
        &mut self,
        mut state: State,
        test: &Expression,
        invariant: &Annotation,
        body: &Statement,
    ) -> Checked<Vec<State>> {
        let line = self.line;
        self.establish(state.clone(), invariant, "the invariant on entry")?;
        // Any iteration: the invariant describes all the memory, and whatever the body assigns.
        state.conjuncts.retain(|it| it.sort() == Sort::PURE);
        for (name, _) in state.locals.clone() {
            if body.assigns(name.name()) {
                *self.local(&mut state, name.name())? = self.fresh(&mut state, name.name())?;
            }
        }
        let scope = self.loop_scope(&state)?;
        let assumed = self.logic.read(&mut state, invariant, &scope)?;
        state.assume(assumed);
        self.line = line;
        let [holds, fails] = self.branch(state, test)?;
        for after in self.each(holds, body)? {
            self.establish(after, invariant, "the invariant after an iteration")?;
        }
        Ok(fails)
    }

    /// What an invariant sees: the variables, and `x_pre` for the first value of a parameter `x`.
    fn loop_scope(&self, state: &State) -> Checked<Bindings> {
        let arity = self.function.params.len();
        let mut scope = [&state.locals, &self.entry[arity..]].concat();
        for (param, value) in &self.entry[..arity] {
            scope.push((self.variable(&format!("{param}_pre"))?, value.clone()));
        }
        Ok(scope)
    }

    fn establish(&mut self, state: State, invariant: &Annotation, what: &str) -> Checked<()> {
        self.line = invariant.line;
        let scope = self.loop_scope(&state)?;
        self.require(state, invariant, &scope, what)
    }

    fn leave(&mut self, state: State, result: Option<Term>) -> Checked<()> {
        if result.is_some() != self.function.returns_value {
            return Err(self.problem("what is returned here does not fit the function's type"));
        }
        let mut scope = self.entry.clone();
        scope.extend(Some(self.variable("result")?).zip(result));
        self.require(state, &self.function.ensures, &scope, "the postcondition")
    }

    /// Checks that `annotation` describes all of `state`.
    fn require(
        &mut self,
        mut state: State,
        annotation: &Annotation,
        scope: &Bindings,
        what: &str,
    ) -> Checked<()> {
        let wanted = self.logic.read(&mut state, annotation, scope)?;
        let open = self.logic.entails(&state, &wanted).map_err(|failure| {
            let spare = matches!(&failure, Failure::Unlike(outcome) if outcome.explain()
                .is_some_and(|why| why.atoms().iter().all(|(side, _)| *side == Side::Left)));
            match spare {
                true => self.failed(
                    &format!("memory may leak: {what} does not cover it"),
                    failure,
                ),
                false => self.failed(&format!("cannot establish {what}"), failure),
            }
        })?;
        self.record(open, &format!("{what} may not hold"));
        Ok(())
    }

    /// The states in which `test` holds, and those in which it does not.
    fn branch(&mut self, mut state: State, test: &Expression) -> Checked<[Vec<State>; 2]> {
        match test {
            Expression::Apply(Op::Not, args) => self.branch(state, &args[0]).map(|[a, b]| [b, a]),
            Expression::Apply(op @ (Op::And | Op::Or), args) => {
                // The second operand is evaluated only where the first does not decide.
                let mut states = self.branch(state, &args[0])?;
                for undecided in std::mem::take(&mut states[usize::from(*op == Op::Or)]) {
                    let [holds, fails] = self.branch(undecided, &args[1])?;
                    states[0].extend(holds);
                    states[1].extend(fails);
                }
                Ok(states)
            }
            _ => {
                let (op, [a, b]) = match test {
                    Expression::Apply(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), args) => (
                        op,
                        [
                            self.evaluate(&mut state, &args[0])?,
                            self.evaluate(&mut state, &args[1])?,
                        ],
                    ),
                    _ => (&Op::Ne, [self.evaluate(&mut state, test)?, Term::int(0)]),
                };
                let mut other = state.clone();
                state
                    .conjuncts
                    .push(self.term(op.clone(), [a.clone(), b.clone()])?);
                other.conjuncts.push(match op {
                    Op::Eq => self.term(Op::Ne, [a, b])?,
                    Op::Ne => self.term(Op::Eq, [a, b])?,
                    Op::Lt => self.term(Op::Le, [b, a])?,
                    _ => self.term(Op::Lt, [b, a])?,
                });
                Ok([vec![state], vec![other]])
            }
        }
    }

    fn evaluate(&mut self, state: &mut State, expression: &Expression) -> Checked<Term> {
        match expression {
            Expression::Literal(value) => Ok(Term::int(value.clone())),
            Expression::Variable(name) => self.local(state, name).cloned(),
            Expression::Apply(op, args) => {
                let args = args.iter().map(|it| self.evaluate(state, it));
                let args: Vec<Term> = args.collect::<Checked<_>>()?;
                if let (Op::Div | Op::Rem, [_, divisor]) = (op, &args[..]) {
                    // Division by 0 has a value in Stellis, but not in C.
                    let wanted = Assertion {
                        bound: Vec::new(),
                        conjuncts: vec![self.term(Op::Ne, [divisor.clone(), Term::int(0)])?],
                    };
                    self.take(state, &wanted, "the divisor may be 0")?;
                }
                let value = Some(self.term(op.clone(), args)?);
                (value.filter(|it| it.sort() == Sort::INT))
                    .ok_or(self.problem("a comparison can only be the test of `if` or `while`"))
            }
            Expression::Load(address) => {
                let address = self.evaluate(state, address)?;
                let value = self.take_cell(state, &address)?;
                state
                    .conjuncts
                    .push(self.term(Op::DataAt, [address, value.clone()])?);
                Ok(value)
            }
            Expression::Call(name, args) => (self.call(state, name, args)?)
                .ok_or(self.problem(format!("`{name}` returns nothing"))),
            Expression::Malloc(fields) => {
                let pointer = self.fresh(state, "new")?;
                state
                    .conjuncts
                    .push(self.term(Op::Ne, [pointer.clone(), Term::int(0)])?);
                for field in fields {
                    let address = self.term(Op::FieldAddr(field.clone()), [pointer.clone()])?;
                    let junk = self.fresh(state, "junk")?;
                    state
                        .conjuncts
                        .push(self.term(Op::DataAt, [address, junk])?);
                }
                Ok(pointer)
            }
        }
    }

    /// Takes the cell at `address` out of `state`, and gives its content.
    fn take_cell(&mut self, state: &mut State, address: &Term) -> Checked<Term> {
        let content = state.fresh("v", Sort::INT).map_err(|it| self.problem(it))?;
        let wanted = Assertion {
            conjuncts: vec![self.term(Op::DataAt, [address.clone(), Term::from(&content)])?],
            bound: vec![(content.clone(), content)],
        };
        let danger = match address.op() {
            Op::Add => "the index may be out of bounds",
            _ => "the pointer may be null or dangling",
        };
        Ok(self.take(state, &wanted, danger)?.remove(0).1)
    }

    fn call(
        &mut self,
        state: &mut State,
        name: &str,
        args: &[Expression],
    ) -> Checked<Option<Term>> {
        let mut functions = self.program.functions.iter();
        let callee = functions
            .find(|it| it.name == name && it.params.len() == args.len())
            .ok_or(self.problem(format!("no function `{name}` takes these arguments")))?;
        let mut scope = Vec::new();
        for (param, arg) in callee.params.iter().zip(args) {
            scope.push((self.variable(param)?, self.evaluate(state, arg)?));
        }
        let requires = self.logic.read(state, &callee.requires, &scope)?;
        scope.extend(self.take(
            state,
            &requires,
            &format!("the precondition of `{name}` may not hold"),
        )?);
        let result = callee
            .returns_value
            .then(|| self.fresh(state, "result"))
            .transpose()?;
        scope.extend(Some(self.variable("result")?).zip(result.clone()));
        let ensures = self.logic.read(state, &callee.ensures, &scope)?;
        state.assume(ensures);
        Ok(result)
    }

    fn take(&mut self, state: &mut State, wanted: &Assertion, danger: &str) -> Checked<Bindings> {
        let (values, open) =
            (self.logic.take(state, wanted)).map_err(|failure| self.failed(danger, failure))?;
        self.record(open, danger);
        Ok(values)
    }

    fn declare(&self, state: &mut State, name: &str, value: Term) -> Checked<()> {
        if state
            .locals
            .iter()
            .chain(&self.entry)
            .any(|(old, _)| old.name() == name)
        {
            return Err(self.problem(format!("`{name}` is already declared")));
        }
        state.locals.push((self.variable(name)?, value));
        Ok(())
    }

    fn local<'s>(&self, state: &'s mut State, name: &str) -> Checked<&'s mut Term> {
        let found = state.locals.iter_mut().find(|(own, _)| own.name() == name);
        (found.map(|(_, value)| value)).ok_or(self.problem(format!("`{name}` is not declared")))
    }

    fn variable(&self, name: &str) -> Checked<Variable> {
        Variable::new(name, Sort::INT).map_err(|error| self.problem(error))
    }

    fn fresh(&self, state: &mut State, like: &str) -> Checked<Term> {
        let value = state
            .fresh(like, Sort::INT)
            .map_err(|it| self.problem(it))?;
        Ok(Term::from(&value))
    }

    fn term(&self, op: Op, args: impl IntoIterator<Item = Term>) -> Checked<Term> {
        Term::new(op, args).map_err(|error| self.problem(error))
    }

    fn record(&mut self, obligation: Option<Entailment>, message: &str) {
        if obligation.is_some() {
            self.problems.push(Problem {
                obligation: obligation.map(Box::new),
                ..self.problem(message)
            });
        }
    }

    fn failed(&self, message: &str, failure: Failure) -> Problem {
        let (outcome, goal) = match &failure {
            Failure::Error(error) => return self.problem(error),
            Failure::Stuck(outcome) => (outcome, None),
            Failure::Unlike(outcome) => (outcome, Some(Box::new(outcome.goal().clone()))),
        };
        let why = outcome.explain().map(|it| it.to_string());
        Problem {
            goal,
            ..self.problem(format!("{message}\n{}", why.unwrap_or_default()))
        }
    }

    fn problem(&self, message: impl ToString) -> Problem {
        Problem::new(self.line, message)
    }
}
