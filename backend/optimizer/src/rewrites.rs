//! Counts how often each rewrite fires, so that a test can tell whether its programs reach it.

use std::cell::Cell;

macro_rules! rewrites {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Rewrite { $($name,)* }

        const NAMES: &[&str] = &[$(stringify!($name),)*];
    };
}

rewrites! {
    // The simplifier
    ApplyPartly,
    CaseOfCase,
    CommonSubexpression,
    CopyThunkToBranches,
    EqualAlternatives,
    EvaluateCheapThunk,
    ExpandCaughtAction,
    FloatConstant,
    FoldPrimitive,
    Fuse,
    FuseInPlace,
    IdentityCase,
    InlineCall,
    InlineJoinPoint,
    InlineSingleUse,
    KnownConstructor,
    KnownLiteral,
    MergeCases,
    ReuseConstructor,
    SpecialiseOnConstructor,
    SpecialiseOnFunction,
    // Towards first order
    FuseStream,
    HoistInvariant,
    LiftLambda,
    LocaliseConstant,
    RaiseArity,
    // The specialiser and shapes
    ComputeNumber,
    DivideUnsigned,
    DropImpossibleAlternative,
    KnownNumber,
    SpecialiseOnStatic,
    // Demands
    EvaluateCheapArgument,
    EvaluateHead,
    EvaluateStrictBinding,
    LayOutList,
    RelayFields,
    ReplaceAbsent,
    SplitWorker,
    UnboxResult,
    // The last stage
    CloseLambda,
    CopyJoinForConstants,
    InlineLoop,
    PeelBaseCase,
    ShareConstant,
    SinkIntoBranch,
    SpeculateCells,
    SpeculateThunk,
}

thread_local! {
    static COUNTS: [Cell<u64>; NAMES.len()] = const { [const { Cell::new(0) }; NAMES.len()] };
}

impl Rewrite {
    pub fn fired(self) {
        COUNTS.with(|counts| counts[self as usize].update(|count| count + 1));
    }
}

/// Each rewrite's name, and how often it has fired on this thread since the last call. The names may change.
pub fn take_rewrite_counts() -> Vec<(&'static str, u64)> {
    COUNTS.with(|counts| NAMES.iter().copied().zip(counts.iter().map(Cell::take)).collect())
}
