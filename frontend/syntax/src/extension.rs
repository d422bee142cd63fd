//! Language extensions.

macro_rules! extensions {
    ($($name:ident)*) => {
        /// A language extension that Keen supports, under GHC's name for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Extension {
            $(#[doc = concat!("`", stringify!($name), "`")] $name,)*
        }

        impl Extension {
            /// Every supported extension.
            pub const ALL: &[Extension] = &[$(Extension::$name),*];

            /// The name used in a `LANGUAGE` pragma.
            pub fn name(self) -> &'static str {
                match self {
                    $(Extension::$name => stringify!($name),)*
                }
            }
        }
    };
}

extensions! {
    BangPatterns BinaryLiterals BlockArguments CPP ConstrainedClassMethods DeriveDataTypeable DeriveFoldable
    DeriveFunctor DeriveTraversable DerivingStrategies EmptyCase EmptyDataDeriving ExistentialQuantification
    ExplicitForAll FlexibleContexts FlexibleInstances FunctionalDependencies GeneralizedNewtypeDeriving
    ImplicitPrelude ImportQualifiedPost InstanceSigs KindSignatures LambdaCase MagicHash MonomorphismRestriction
    MultiParamTypeClasses MultiWayIf NamedFieldPuns NondecreasingIndentation NumericUnderscores PolyKinds
    RankNTypes RecordWildCards ScopedTypeVariables StandaloneDeriving TupleSections TypeApplications
    TypeSynonymInstances UnboxedTuples UndecidableInstances UnicodeSyntax
}

impl Extension {
    fn implies(self) -> &'static [Extension] {
        use Extension::*;
        match self {
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            ExistentialQuantification | RankNTypes | ScopedTypeVariables => &[ExplicitForAll],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            _ => &[],
        }
    }
}

/// A set of extensions. The default is what a module has without any pragma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extensions(u64);

impl Default for Extensions {
    fn default() -> Extensions {
        Extensions(0).with(Extension::ImplicitPrelude).with(Extension::MonomorphismRestriction)
    }
}

impl Extensions {
    /// The set for Keen's own libraries: everything but `CPP` and `NondecreasingIndentation`.
    pub fn library() -> Extensions {
        let all = Extension::ALL.iter().fold(Extensions(0), |set, &extension| set.with(extension));
        all.without(Extension::CPP).without(Extension::NondecreasingIndentation)
    }

    /// Whether `extension` is on.
    pub fn has(self, extension: Extension) -> bool {
        self.0 >> extension as u32 & 1 == 1
    }

    /// The set with `extension`, and all that it implies, turned on.
    pub fn with(self, extension: Extension) -> Extensions {
        let set = Extensions(self.0 | 1 << extension as u32);
        extension.implies().iter().fold(set, |set, &implied| set.with(implied))
    }

    /// The set with `extension` turned off.
    pub fn without(self, extension: Extension) -> Extensions {
        Extensions(self.0 & !(1 << extension as u32))
    }
}
