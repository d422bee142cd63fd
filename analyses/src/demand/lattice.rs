//! What the backward pass knows of one variable: how much of it is certainly needed, and how much may be.

use std::rc::Rc;

use keen_ir::Var;

/// How deep into products the trees go, which also makes them finite for recursive types.
pub(super) const DEPTH: usize = 3;

/// How much of a value is certainly evaluated.
#[derive(Clone, PartialEq)]
pub(super) enum Need {
    Nothing,
    /// Its outermost constructor.
    Head,
    /// A product, and this much of each field.
    Fields(Rc<[Need]>),
    /// Anything at all, since the context fails whatever the value is.
    Everything,
}

impl Need {
    pub fn product(fields: Vec<Need>) -> Need {
        if fields.iter().all(|field| *field == Need::Nothing) {
            return Need::Head;
        }
        Need::Fields(fields.iter().map(|field| field.cut(DEPTH - 1)).collect())
    }

    fn cut(&self, depth: usize) -> Need {
        match self {
            Need::Fields(_) if depth == 0 => Need::Head,
            Need::Fields(fields) => Need::Fields(fields.iter().map(|field| field.cut(depth - 1)).collect()),
            _ => self.clone(),
        }
    }

    pub fn field(&self, at: usize) -> Need {
        match self {
            Need::Fields(fields) => fields.get(at).cloned().unwrap_or(Need::Nothing),
            Need::Everything => Need::Everything,
            Need::Nothing | Need::Head => Need::Nothing,
        }
    }

    /// One of the two holds.
    pub fn either(&self, other: &Need) -> Need {
        match (self, other) {
            (Need::Everything, need) | (need, Need::Everything) => need.clone(),
            (Need::Nothing, _) | (_, Need::Nothing) => Need::Nothing,
            (Need::Fields(a), Need::Fields(b)) => {
                Need::product(a.iter().zip(b.iter()).map(|(a, b)| a.either(b)).collect())
            }
            _ => Need::Head,
        }
    }

    pub fn both(&self, other: &Need) -> Need {
        match (self, other) {
            (Need::Everything, _) | (_, Need::Everything) => Need::Everything,
            (Need::Nothing, need) | (need, Need::Nothing) | (Need::Head, need) | (need, Need::Head) => {
                need.clone()
            }
            (Need::Fields(a), Need::Fields(b)) => {
                Need::Fields(a.iter().zip(b.iter()).map(|(a, b)| a.both(b)).collect())
            }
        }
    }
}

/// What evaluating an expression certainly needs, before anything observable happens.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Needs {
    /// Sorted by variable.
    vars: Vec<(Var, Need)>,
    /// It is ⊥, so it needs everything.
    pub fails: bool,
    /// It may print, throw, exit or write, so what comes after it is not needed before that.
    pub observable: bool,
}

impl Needs {
    pub fn failure() -> Needs {
        Needs { fails: true, ..Needs::default() }
    }

    pub fn add(&mut self, var: Var, need: Need) {
        if self.fails || need == Need::Nothing {
            return;
        }
        match self.vars.binary_search_by_key(&var, |(var, _)| *var) {
            Ok(at) => self.vars[at].1 = self.vars[at].1.both(&need),
            Err(at) => self.vars.insert(at, (var, need)),
        }
    }

    /// Removes a variable at its binder.
    pub fn take(&mut self, var: Var) -> Need {
        match self.vars.binary_search_by_key(&var, |(var, _)| *var) {
            Ok(at) => self.vars.remove(at).1,
            Err(_) if self.fails => Need::Everything,
            Err(_) => Need::Nothing,
        }
    }

    pub fn either(mut self, mut other: Needs) -> Needs {
        if self.fails || other.fails {
            return if self.fails { other } else { self };
        }
        self.vars.retain_mut(|(var, need)| {
            *need = need.either(&other.take(*var));
            *need != Need::Nothing
        });
        self.observable |= other.observable;
        self
    }

    /// The needs of evaluating this and then `next`.
    pub fn then(mut self, mut next: Needs) -> Needs {
        if self.observable || self.fails {
            return self;
        }
        if next.fails {
            return next;
        }
        if self.vars.len() < next.vars.len() {
            std::mem::swap(&mut self.vars, &mut next.vars);
        }
        next.vars.into_iter().for_each(|(var, need)| self.add(var, need));
        self.observable = next.observable;
        self
    }
}

/// How much a value's box is wanted.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Want {
    #[default]
    Unused,
    /// It is only evaluated or taken apart.
    Opened,
    /// It is wanted whole only on the way to a failure.
    Rarely,
    Returned,
    Whole,
}

/// How much of a value may be used.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Usage {
    pub want: Want,
    /// The uses of its fields, if some case takes it apart.
    pub fields: Option<Rc<[Usage]>>,
}

impl Usage {
    pub fn flat(want: Want) -> Usage {
        Usage { want, fields: None }
    }

    pub fn opened(fields: Vec<Usage>) -> Usage {
        Usage { want: Want::Opened, fields: Some(fields.into()) }.cut(DEPTH)
    }

    fn cut(&self, depth: usize) -> Usage {
        match &self.fields {
            Some(_) if depth == 0 => Usage::flat(Want::Whole),
            Some(fields) => Usage {
                want: self.want,
                fields: Some(fields.iter().map(|field| field.cut(depth - 1)).collect()),
            },
            None => self.clone(),
        }
    }

    pub fn join(&self, other: &Usage) -> Usage {
        let fields = match (&self.fields, &other.fields) {
            (Some(a), Some(b)) if !Rc::ptr_eq(a, b) => {
                Some(a.iter().zip(b.iter()).map(|(a, b)| a.join(b)).collect())
            }
            (Some(fields), _) | (_, Some(fields)) => Some(fields.clone()),
            (None, None) => None,
        };
        Usage { want: self.want.max(other.want), fields }
    }
}
