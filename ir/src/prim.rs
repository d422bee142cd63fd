//! The primitive operations: their names, types and effects.

/// The type of a primitive's parameter or result. Within one use, `Element` stands for one lifted type
/// and `Token` for one of `World` and `Local`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Int,
    Char,
    Double,
    Integer,
    Text,
    Bytes,
    Bool,
    World,
    Token,
    Opaque,
    Element,
    /// `Array Element`.
    Array,
    /// `Ref Element`.
    Ref,
    /// `World -> (# World, Element #)`.
    Action,
    /// `Opaque -> World -> (# World, Element #)`.
    Handler,
    /// Any type at all: the primitive does not return.
    Never,
}

/// What a primitive may do besides giving its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Quick and defined for all arguments: it may be computed early, twice or not at all.
    Total,
    /// Pure and terminating, but slow or defined only for checked arguments: never computed early.
    Pure,
    /// Does not return, and counts as ⊥.
    Fails,
    /// Makes or reads mutable state. Nobody can tell whether it ran before a failure.
    Reads,
    /// Changes mutable state. Through `World`, a handler can tell whether it ran before a failure.
    Writes,
    /// May print, throw or exit. No evaluation moves before it.
    Observable,
}

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:literal $effect:ident [$($param:ident)*] [$($result:ident)*];)*) => {
        /// A primitive operation. With one result slot it returns that value, except that an `Element` is
        /// returned unevaluated, as a tuple of one; with several slots it returns a tuple.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Prim { $($(#[$doc])* $variant,)* }

        impl Prim {
            pub const ALL: &[Prim] = &[$(Prim::$variant,)*];

            /// Its name in IR text and in `foreign import prim`.
            pub fn name(self) -> &'static str {
                match self { $(Prim::$variant => $name,)* }
            }

            pub fn from_name(name: &str) -> Option<Prim> {
                match name { $($name => Some(Prim::$variant),)* _ => None }
            }

            pub fn effect(self) -> Effect {
                match self { $(Prim::$variant => Effect::$effect,)* }
            }

            #[doc(hidden)]
            pub fn params(self) -> &'static [Slot] {
                match self { $(Prim::$variant => &[$(Slot::$param),*],)* }
            }

            #[doc(hidden)]
            pub fn results(self) -> &'static [Slot] {
                match self { $(Prim::$variant => &[$(Slot::$result),*],)* }
            }
        }
    };
}

impl Prim {
    /// Whether the result is an unboxed tuple.
    #[doc(hidden)]
    pub fn returns_tuple(self) -> bool {
        self.results().len() > 1 || self.results() == [Slot::Element]
    }
}

primitives! {
    AddInt "add_int" Total [Int Int] [Int];
    SubInt "sub_int" Total [Int Int] [Int];
    MulInt "mul_int" Total [Int Int] [Int];
    /// The divisor is not 0, and the pair is not the least `Int` and -1. Likewise for the next three.
    QuotInt "quot_int" Pure [Int Int] [Int];
    RemInt "rem_int" Pure [Int Int] [Int];
    /// Rounds towards minus infinity.
    DivInt "div_int" Pure [Int Int] [Int];
    ModInt "mod_int" Pure [Int Int] [Int];
    EqInt "eq_int" Total [Int Int] [Bool];
    LtInt "lt_int" Total [Int Int] [Bool];
    LeInt "le_int" Total [Int Int] [Bool];
    AndInt "and_int" Total [Int Int] [Int];
    OrInt "or_int" Total [Int Int] [Int];
    XorInt "xor_int" Total [Int Int] [Int];
    /// The three shifts use the low six bits of the distance.
    ShiftLeft "shift_left" Total [Int Int] [Int];
    ShiftRight "shift_right" Total [Int Int] [Int];
    ShiftRightLogical "shift_right_logical" Total [Int Int] [Int];
    PopCount "pop_count" Total [Int] [Int];
    LeadingZeros "leading_zeros" Total [Int] [Int];
    TrailingZeros "trailing_zeros" Total [Int] [Int];

    /// `Word` operations read the bits as unsigned. The divisor is not 0.
    QuotWord "quot_word" Pure [Int Int] [Int];
    RemWord "rem_word" Pure [Int Int] [Int];
    LtWord "lt_word" Total [Int Int] [Bool];
    LeWord "le_word" Total [Int Int] [Bool];

    CharToInt "char_to_int" Total [Char] [Int];
    /// The result is used only if the argument is a code point.
    IntToChar "int_to_char" Total [Int] [Char];
    EqChar "eq_char" Total [Char Char] [Bool];
    LtChar "lt_char" Total [Char Char] [Bool];
    LeChar "le_char" Total [Char Char] [Bool];
    /// The position in Haskell's `GeneralCategory`.
    CharCategory "char_category" Pure [Char] [Int];
    /// Unicode's simple, one-to-one case mappings.
    CharToUpper "char_to_upper" Pure [Char] [Char];
    CharToLower "char_to_lower" Pure [Char] [Char];
    CharToTitle "char_to_title" Pure [Char] [Char];

    AddDouble "add_double" Total [Double Double] [Double];
    SubDouble "sub_double" Total [Double Double] [Double];
    MulDouble "mul_double" Total [Double Double] [Double];
    DivDouble "div_double" Total [Double Double] [Double];
    NegateDouble "negate_double" Total [Double] [Double];
    AbsDouble "abs_double" Total [Double] [Double];
    SqrtDouble "sqrt_double" Total [Double] [Double];
    EqDouble "eq_double" Total [Double Double] [Bool];
    LtDouble "lt_double" Total [Double Double] [Bool];
    LeDouble "le_double" Total [Double Double] [Bool];
    /// Rounds to the nearest single-precision value.
    NarrowDouble "narrow_double" Total [Double] [Double];
    /// Single-precision arithmetic: the operands are narrowed, and so is the result.
    AddFloat "add_float" Total [Double Double] [Double];
    SubFloat "sub_float" Total [Double Double] [Double];
    MulFloat "mul_float" Total [Double Double] [Double];
    DivFloat "div_float" Total [Double Double] [Double];
    /// Rounds to a whole number, a half to the even one.
    RoundDouble "round_double" Total [Double] [Double];
    IntToDouble "int_to_double" Total [Int] [Double];
    /// Rounds towards zero; gives the least `Int` for NaN and out of range.
    DoubleToInt "double_to_int" Total [Double] [Int];
    DoubleToBits "double_to_bits" Total [Double] [Int];
    BitsToDouble "bits_to_double" Total [Int] [Double];
    /// The 32 bits of the nearest single-precision value.
    FloatToBits "float_to_bits" Total [Double] [Int];
    BitsToFloat "bits_to_float" Total [Int] [Double];
    Exp "exp" Pure [Double] [Double];
    ExpM1 "expm1" Pure [Double] [Double];
    Log "log" Pure [Double] [Double];
    Log1P "log1p" Pure [Double] [Double];
    Sin "sin" Pure [Double] [Double];
    Cos "cos" Pure [Double] [Double];
    Tan "tan" Pure [Double] [Double];
    Asin "asin" Pure [Double] [Double];
    Acos "acos" Pure [Double] [Double];
    Atan "atan" Pure [Double] [Double];
    Sinh "sinh" Pure [Double] [Double];
    Cosh "cosh" Pure [Double] [Double];
    Tanh "tanh" Pure [Double] [Double];
    Asinh "asinh" Pure [Double] [Double];
    Acosh "acosh" Pure [Double] [Double];
    Atanh "atanh" Pure [Double] [Double];
    Pow "pow" Pure [Double Double] [Double];

    AddInteger "add_integer" Pure [Integer Integer] [Integer];
    SubInteger "sub_integer" Pure [Integer Integer] [Integer];
    MulInteger "mul_integer" Pure [Integer Integer] [Integer];
    /// The divisor is not 0. Likewise for the next five.
    QuotInteger "quot_integer" Pure [Integer Integer] [Integer];
    RemInteger "rem_integer" Pure [Integer Integer] [Integer];
    DivInteger "div_integer" Pure [Integer Integer] [Integer];
    ModInteger "mod_integer" Pure [Integer Integer] [Integer];
    QuotRemInteger "quot_rem_integer" Pure [Integer Integer] [Integer Integer];
    DivModInteger "div_mod_integer" Pure [Integer Integer] [Integer Integer];
    GcdInteger "gcd_integer" Pure [Integer Integer] [Integer];
    EqInteger "eq_integer" Total [Integer Integer] [Bool];
    LtInteger "lt_integer" Total [Integer Integer] [Bool];
    LeInteger "le_integer" Total [Integer Integer] [Bool];
    /// The bit operations see two's complement.
    AndInteger "and_integer" Pure [Integer Integer] [Integer];
    OrInteger "or_integer" Pure [Integer Integer] [Integer];
    XorInteger "xor_integer" Pure [Integer Integer] [Integer];
    /// The distance is not negative.
    ShiftLeftInteger "shift_left_integer" Pure [Integer Int] [Integer];
    ShiftRightInteger "shift_right_integer" Pure [Integer Int] [Integer];
    /// Of the absolute value.
    PopCountInteger "pop_count_integer" Pure [Integer] [Int];
    /// Of the absolute value; 0 for 0.
    BitLengthInteger "bit_length_integer" Total [Integer] [Int];
    IntToInteger "int_to_integer" Total [Int] [Integer];
    WordToInteger "word_to_integer" Total [Int] [Integer];
    /// The low 64 bits.
    IntegerToInt "integer_to_int" Total [Integer] [Int];
    /// The first times 2 to the power of the second, rounded to nearest.
    EncodeDouble "encode_double" Pure [Integer Int] [Double];
    /// The text is decimal digits, perhaps after a minus sign.
    IntegerFromText "integer_from_text" Pure [Text] [Integer];
    /// ASCII decimal digits, after a minus sign if negative.
    IntegerToDigits "integer_to_digits" Pure [Integer] [Bytes];

    TextLength "text_length" Total [Text] [Int];
    /// The index is in range, here and for all arrays.
    TextIndex "text_index" Pure [Text Int] [Char];

    /// `True` only if the argument is a value by now. The answer must not affect a program's result: the
    /// optimiser uses it to choose between two ways to the same value.
    IsEvaluated "is_evaluated" Pure [Element] [Bool];

    /// Throws an exception from pure code.
    Raise "raise" Fails [Opaque] [Never];
    /// Stands for a value that is never needed. If it is reached, the program stops with a message.
    Unreachable "unreachable" Fails [] [Never];
    /// Throws an exception at exactly this point in the order of effects.
    Throw "throw" Observable [Opaque World] [World Element];
    /// Evaluates and runs the action, and runs the handler if either step throws.
    Catch "catch" Observable [Action Handler World] [World Element];
    /// Evaluates its argument at exactly this point in the order of effects.
    Evaluate "evaluate" Observable [Element World] [World Element];
    /// Asks the host for service number `op` with two arguments.
    System "system" Observable [Int Int Int World] [World Int];

    /// Starts a new sequence of effects, as `runST` does. Two uses are never merged.
    NewToken "new_token" Reads [] [Token];
    NewRef "new_ref" Reads [Element Token] [Token Ref];
    ReadRef "read_ref" Reads [Ref Token] [Token Element];
    WriteRef "write_ref" Writes [Ref Element Token] [Token];
    SameRef "same_ref" Total [Ref Ref] [Bool];

    /// The length is not negative.
    NewArray "new_array" Reads [Int Element Token] [Token Array];
    ArrayLength "array_length" Total [Array] [Int];
    ReadArray "read_array" Reads [Array Int Token] [Token Element];
    WriteArray "write_array" Writes [Array Int Element Token] [Token];
    /// A new array with the same elements.
    CopyArray "copy_array" Reads [Array Token] [Token Array];
    /// The same array, with a promise that it changes no more, so that it may be indexed.
    FreezeArray "freeze_array" Reads [Array Token] [Token Array];
    IndexArray "index_array" Pure [Array Int] [Element];
    SameArray "same_array" Total [Array Array] [Bool];

    /// So many zero bytes. The indices below count items of the size in the name, not bytes. Narrow items
    /// are read as unsigned; a `Double` goes through its bits.
    NewBytes "new_bytes" Reads [Int Token] [Token Bytes];
    BytesLength "bytes_length" Total [Bytes] [Int];
    Read8 "read_8" Reads [Bytes Int Token] [Token Int];
    Read32 "read_32" Reads [Bytes Int Token] [Token Int];
    Read64 "read_64" Reads [Bytes Int Token] [Token Int];
    Write8 "write_8" Writes [Bytes Int Int Token] [Token];
    Write32 "write_32" Writes [Bytes Int Int Token] [Token];
    Write64 "write_64" Writes [Bytes Int Int Token] [Token];
    CopyBytes "copy_bytes" Reads [Bytes Token] [Token Bytes];
    FreezeBytes "freeze_bytes" Reads [Bytes Token] [Token Bytes];
    Index8 "index_8" Pure [Bytes Int] [Int];
    Index32 "index_32" Pure [Bytes Int] [Int];
    Index64 "index_64" Pure [Bytes Int] [Int];
    SameBytes "same_bytes" Total [Bytes Bytes] [Bool];
}
