//! Calls of functions and constructors.

use keen_ir::{Atom, Con, ExprRef, Span, Type, TypeKind, Var};
use keen_typecheck::core::{Definition, Expr, ExprKind};
use keen_typecheck::{ConstructorId, GlobalId, GlobalOrigin, TypeView};

use crate::lowerer::Lowerer;
use crate::primitive::Operation;
use crate::types::{Node, Ty};

/// A function and the arguments that it has so far, such as its dictionaries.
pub(crate) struct Callee {
    pub function: Var,
    pub leading: Vec<Atom>,
}

impl From<Var> for Callee {
    fn from(function: Var) -> Callee {
        Callee { function, leading: Vec::new() }
    }
}

impl<'c, 'a> Lowerer<'c, 'a> {
    /// A call, or a global or constructor by itself.
    pub(crate) fn application(&mut self, whole: &'c Expr, span: Span) -> ExprRef<'a> {
        let (head, args) = self.split_call(whole);
        let (head, used) = match head.kind {
            ExprKind::Global(global, types) => {
                let types = self.ground_list(types);
                self.global_head(global, &types, head, &args, span)
            }
            ExprKind::Constructor(constructor, types) => {
                let types = self.ground_list(types);
                self.constructor_head(constructor, &types, head, &args, span)
            }
            _ => (self.expr(head), 0),
        };
        if used == args.len() {
            return head;
        }
        let mut callee = self.callee(head);
        for (at, arg) in args.iter().enumerate().skip(used) {
            let param = self.next_parameter(&mut callee, span, |lowerer| {
                let param = |arg: &&Expr| {
                    let ty = lowerer.lower_type(arg.ty);
                    lowerer.stored(ty)
                };
                let params: Vec<Type> = args[at..].iter().map(param).collect();
                let result = lowerer.lower_type(whole.ty);
                lowerer.ir.types.function(&params, result)
            });
            let arg = self.argument(arg, param);
            callee.leading.push(arg);
        }
        self.ir.app(callee.function, &callee.leading, span)
    }

    /// The function and all its arguments, seeing through `$`.
    fn split_call(&self, mut head: &'c Expr) -> (&'c Expr, Vec<&'c Expr>) {
        let mut reversed = Vec::new();
        loop {
            head = match (&head.kind, &reversed[..]) {
                (ExprKind::Apply(function, args), _) => {
                    reversed.extend(args.iter().rev());
                    function
                }
                (&ExprKind::Global(global, _), &[.., _, function]) if Some(global) == self.known.dollar => {
                    reversed.pop();
                    function
                }
                _ => break,
            };
        }
        reversed.reverse();
        (head, reversed)
    }

    /// A call whose arguments are lowered already.
    pub(crate) fn call(&mut self, mut callee: Callee, args: &[Atom], span: Span) -> ExprRef<'a> {
        args.iter().for_each(|&arg| self.pass(&mut callee, arg, span));
        self.ir.app(callee.function, &callee.leading, span)
    }

    /// `function` given the dictionaries for `context`. The layout of a transparent class's depends on its
    /// arguments, which a shared copy may not know.
    pub(crate) fn with_dictionaries(&mut self, function: Var, context: &[Ty]) -> Callee {
        let mut callee = Callee::from(function);
        for dictionary in self.dictionaries_for(context) {
            self.pass(&mut callee, dictionary, Span::NONE);
        }
        callee
    }

    fn pass(&mut self, callee: &mut Callee, arg: Atom, span: Span) {
        let param = self.next_parameter(callee, span, |lowerer| {
            lowerer.ir.types.function(&[lowerer.ir.type_of(arg)], Type::OPAQUE)
        });
        let arg = self.cast_atom(arg, param, span);
        callee.leading.push(arg);
    }

    /// The type of the next argument. If what `callee` gives is opaque, it is first cast to `function_type`.
    fn next_parameter(
        &mut self,
        callee: &mut Callee,
        span: Span,
        function_type: impl FnOnce(&mut Self) -> Type,
    ) -> Type {
        let types = &self.ir.types;
        let ty = types.applied(self.ir.type_of(callee.function), callee.leading.len());
        if let Some(TypeKind::Fun(param, _)) = ty.map(|ty| types.kind(ty)) {
            return param;
        }
        let ty = function_type(self);
        *callee = self.callee(self.ir.cast(self.ir.app(callee.function, &callee.leading, span), ty));
        types.uncurried(ty).0[0]
    }

    /// A global, and how many of the arguments it has taken in.
    fn global_head(
        &mut self,
        global: GlobalId,
        types: &[Ty],
        head: &'c Expr,
        args: &[&'c Expr],
        span: Span,
    ) -> (ExprRef<'a>, usize) {
        if Some(global) == self.known.otherwise {
            return (self.ir.con(Con::TRUE, &[], span), 0);
        }
        if let (&[ty], [Expr { kind: ExprKind::Literal(literal), .. }]) = (types, args)
            && Some(global) == self.known.negate
            && let Some(negated) = self.scalar_literal(literal, true, ty, span)
        {
            return (negated, 1);
        }
        if self.checked.global(global).origin == GlobalOrigin::Primitive
            && let Some(Definition::Primitive(name)) = self.definition(global)
            && let Some(operation) = Operation::from_name(name.as_str())
            && let Some(args) = args.get(..operation.arity(self.ir))
        {
            let ty = self.lower_type(head.ty);
            return (self.operate(operation, Vec::new(), args, ty, span), args.len());
        }
        if let Some(args) = self.arguments_until_failure(global).and_then(|count| args.get(..count)) {
            // One copy serves all result types, unlifted ones too.
            let ty = self.lower_type(head.ty);
            let (params, result) = self.split_function(ty, args.len());
            let args: Vec<Atom> =
                args.iter().zip(params).map(|(arg, param)| self.argument(arg, param)).collect();
            let callee = self.global_callee(global, &[Ty::UNIT]);
            let failure = self.call(callee, &args, span);
            return (self.diverge(failure, result), args.len());
        }
        let callee = self.global_callee(global, types);
        (self.call(callee, &[], span), 0)
    }

    /// After how many arguments `global` gives `forall a. a`, for `error` and the likes of `undefined`.
    fn arguments_until_failure(&mut self, global: GlobalId) -> Option<usize> {
        let scheme = self.checked.scheme(global);
        if scheme.vars.len() != 1 || !scheme.context.is_empty() {
            None
        } else if self.known.errors.contains(&global) {
            Some(1)
        } else {
            let is_library = self.checked.module(self.checked.global(global).module).is_library;
            (is_library && matches!(self.checked.types().view(scheme.body), TypeView::Var(_))).then_some(0)
        }
    }

    /// The first `count` parameters of `ty`, and what is left.
    pub(crate) fn split_function(&self, mut ty: Type, count: usize) -> (Vec<Type>, Type) {
        let mut params = Vec::new();
        while params.len() < count {
            let (param, result) = match self.ir.types.kind(ty) {
                TypeKind::Fun(param, result) => (param, result),
                _ => (Type::OPAQUE, Type::OPAQUE),
            };
            params.push(param);
            ty = result;
        }
        (params, ty)
    }

    /// A constructor, and how many of the arguments it has taken in.
    fn constructor_head(
        &mut self,
        constructor: ConstructorId,
        types: &[Ty],
        head: &'c Expr,
        args: &[&'c Expr],
        span: Span,
    ) -> (ExprRef<'a>, usize) {
        if self.is_newtype(constructor) {
            if let Some(field) = args.first() {
                return (self.expr(field), 1);
            }
            let ty = self.lower_type(head.ty);
            return (self.ir.atom(self.wrapper(Operation::Coerce, ty), span), 0);
        }
        let info = self.checked.constructor(constructor);
        let (type_con, arity, context) = (info.type_con, info.fields.len(), info.context.clone());
        let params = &self.checked.type_con(type_con).params;
        let (vars, data_args) = ([&params[..], &info.existentials].concat(), &types[..params.len()]);
        let data = self.tys.apply(Node::Con(type_con), data_args);
        let Some(con) = self.constructor_at(constructor, data) else {
            return (self.fail("this constructor has no layout".into(), Type::OPAQUE), 0);
        };
        let context = self.ground_context(&context, &vars, types);
        let dictionaries = self.dictionaries_for(&context);
        let fields: Vec<Type> = self.ir.types.con(con).fields.iter().map(|field| field.ty).collect();
        let dictionaries: Vec<Atom> =
            dictionaries.into_iter().zip(&fields).map(|(it, &ty)| self.cast_atom(it, ty, span)).collect();
        let ty = self.ir.types.function(&fields, self.ir.types.con_type(con));
        match args.get(..arity) {
            Some(args) => (self.operate(Operation::Construct(con), dictionaries, args, ty, span), arity),
            None => (self.ir.app(self.wrapper(Operation::Construct(con), ty), &dictionaries, span), 0),
        }
    }
}
