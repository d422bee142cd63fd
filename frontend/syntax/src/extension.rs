//! Language extensions.

use crate::{Diagnostic, Span};
use std::fmt;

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
    AllowAmbiguousTypes BangPatterns BinaryLiterals BlockArguments CPP ConstrainedClassMethods ConstraintKinds
    DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveTraversable
    DerivingStrategies DerivingVia EmptyCase EmptyDataDeriving ExistentialQuantification ExplicitForAll
    FlexibleContexts FlexibleInstances FunctionalDependencies GeneralizedNewtypeDeriving ImplicitPrelude
    ImportQualifiedPost InstanceSigs KindSignatures LambdaCase MagicHash MonomorphismRestriction
    MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns NondecreasingIndentation NumericUnderscores
    OverlappingInstances OverloadedStrings PackageImports PolyKinds RankNTypes RecordWildCards
    ScopedTypeVariables StandaloneDeriving Strict StrictData TupleSections TypeApplications TypeOperators
    TypeSynonymInstances UnboxedTuples UndecidableInstances UnicodeSyntax ViewPatterns
}

impl Extension {
    /// The error for `what`, at `span`, in a module that does not have this extension.
    pub fn needed(self, span: Span, what: &str) -> Diagnostic {
        let name = self.name();
        Diagnostic::error(span, format!("{what} needs the extension `{name}`"))
            .with_help(format!("put `{{-# LANGUAGE {name} #-}}` at the top of the file"))
    }

    fn implies(self) -> &'static [Extension] {
        use Extension::*;
        match self {
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            ExistentialQuantification | RankNTypes | ScopedTypeVariables => &[ExplicitForAll],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            Strict => &[StrictData],
            _ => &[],
        }
    }
}

/// A set of extensions. The default is what a module has without any pragma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extensions(u64);

impl Default for Extensions {
    fn default() -> Extensions {
        use Extension::*;
        Extensions(0).with(ImplicitPrelude).with(MonomorphismRestriction).with(NondecreasingIndentation)
    }
}

impl Extensions {
    /// The set for Keen's own libraries: all that add to the language without changing its meaning.
    pub fn library() -> Extensions {
        use Extension::*;
        let all = Extension::ALL.iter().fold(Extensions(0), |set, &extension| set.with(extension));
        let unwanted = [
            AllowAmbiguousTypes,
            CPP,
            DeriveAnyClass,
            NPlusKPatterns,
            OverlappingInstances,
            OverloadedStrings,
            Strict,
            StrictData,
        ];
        unwanted.into_iter().fold(all, Extensions::without)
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

    /// Applies a name from a `LANGUAGE` pragma or a `-X` option, such as `LambdaCase`, `NoImplicitPrelude`
    /// or `GHC2021`.
    pub fn set(&mut self, name: &str) -> Result<(), ExtensionError> {
        let negated = name.strip_prefix("No").filter(|rest| rest.starts_with(char::is_uppercase));
        let positive = negated.unwrap_or(name);
        let canonical = ALIASES.iter().find(|(alias, _)| *alias == positive).map_or(positive, |(_, to)| to);
        if let Some(&extension) = Extension::ALL.iter().find(|extension| extension.name() == canonical) {
            *self = if negated.is_some() { self.without(extension) } else { self.with(extension) };
        } else if name == "GHC2021" {
            for name in GHC2021.split_whitespace() {
                self.set(name)?;
            }
        } else if listed(UNSUPPORTED, positive) {
            if negated.is_none() {
                return Err(ExtensionError::Unsupported(name.to_owned()));
            }
        } else if !listed(WITHOUT_EFFECT, positive) {
            let known = Extension::ALL.iter().map(|extension| extension.name());
            let suggestion = crate::closest(name, known.chain(UNSUPPORTED.split_whitespace()));
            return Err(ExtensionError::Unknown(name.to_owned(), suggestion));
        }
        Ok(())
    }
}

fn listed(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|entry| entry == name)
}

const ALIASES: &[(&str, &str)] = &[
    ("GeneralisedNewtypeDeriving", "GeneralizedNewtypeDeriving"),
    ("Haskell98", "NPlusKPatterns"),
    ("NullaryTypeClasses", "MultiParamTypeClasses"),
    ("PatternSignatures", "ScopedTypeVariables"),
    ("PolymorphicComponents", "RankNTypes"),
    ("Rank2Types", "RankNTypes"),
    ("RecordPuns", "NamedFieldPuns"),
];

/// The supported part of GHC's language edition of that name.
const GHC2021: &str = "BangPatterns BinaryLiterals ConstraintKinds DeriveDataTypeable DeriveGeneric
    DeriveTraversable EmptyCase EmptyDataDeriving ExistentialQuantification FlexibleContexts FlexibleInstances
    GeneralizedNewtypeDeriving ImportQualifiedPost InstanceSigs MultiParamTypeClasses NamedFieldPuns
    NumericUnderscores PolyKinds RankNTypes ScopedTypeVariables StandaloneDeriving TupleSections
    TypeApplications TypeOperators";

/// Names that are accepted and change nothing: always on, or only a restriction.
const WITHOUT_EFFECT: &str = "AutoDeriveTypeable CUSKs DatatypeContexts DisambiguateRecordFields
    DoAndIfThenElse EmptyDataDecls ExplicitNamespaces ForeignFunctionInterface Haskell2010 MonadFailDesugaring
    MonoLocalBinds MonoPatBinds PatternGuards PostfixOperators RelaxedPolyRec Safe StarIsType
    TraditionalRecordSyntax Trustworthy Unsafe";

/// GHC's other extensions.
const UNSUPPORTED: &str =
    "ApplicativeDo Arrows CApiFFI DataKinds DeepSubsumption DefaultSignatures DeriveLift
    DoRec DuplicateRecordFields ExtendedDefaultRules ExtendedLiterals GADTSyntax GADTs GHC2024
    GHCForeignImportPrim HexFloatLiterals ImplicitParams ImpredicativeTypes IncoherentInstances
    InterruptibleFFI LexicalNegation LiberalTypeSynonyms LinearTypes MonadComprehensions MultilineStrings
    NamedWildCards NegativeLiterals NumDecimals OrPatterns OverloadedLabels OverloadedLists
    OverloadedRecordDot OverloadedRecordUpdate ParallelListComp PartialTypeSignatures PatternSynonyms
    QualifiedDo QuantifiedConstraints QuasiQuotes RebindableSyntax RecursiveDo RelaxedLayout
    RequiredTypeArguments RoleAnnotations StandaloneKindSignatures StaticPointers TemplateHaskell
    TemplateHaskellQuotes TransformListComp TypeAbstractions TypeData TypeFamilies TypeFamilyDependencies
    TypeInType UnboxedSums UndecidableSuperClasses UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes";

/// Why an extension cannot be turned on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExtensionError {
    /// GHC has this extension and Keen does not.
    Unsupported(String),
    /// There is no such extension; with the name that may have been meant.
    Unknown(String, Option<&'static str>),
}

impl fmt::Display for ExtensionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ExtensionError::Unsupported(name) => write!(f, "unsupported extension `{name}`"),
            ExtensionError::Unknown(name, None) => write!(f, "unknown extension `{name}`"),
            ExtensionError::Unknown(name, Some(meant)) => {
                write!(f, "unknown extension `{name}`; did you mean `{meant}`?")
            }
        }
    }
}

impl std::error::Error for ExtensionError {}
