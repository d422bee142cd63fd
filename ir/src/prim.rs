//! The primitive operations: their names, types and effects.

/// The type of a primitive's parameter or result. Within one use, `Element` stands for one lifted type
/// and `Token` for one of `World` and `Local`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// `Int#`.
    Int,
    /// `Char#`.
    Char,
    /// `Double#`.
    Double,
    /// `Integer#`.
    Integer,
    /// `Text#`.
    Text,
    /// `Bytes#`.
    Bytes,
    /// `Bool`.
    Bool,
    /// `World`.
    World,
    /// `World` or `Local`.
    Token,
    /// `Opaque`.
    Opaque,
    /// Any lifted type.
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
            /// Every primitive.
            pub const ALL: &[Prim] = &[$(Prim::$variant,)*];

            /// Its name in IR text and in `foreign import prim`.
            pub fn name(self) -> &'static str {
                match self { $(Prim::$variant => $name,)* }
            }

            /// The primitive with this name.
            pub fn from_name(name: &str) -> Option<Prim> {
                match name { $($name => Some(Prim::$variant),)* _ => None }
            }

            /// What it may do besides giving its result.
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
    /// The sum, which wraps.
    AddInt "add_int" Total [Int Int] [Int];
    /// The difference, which wraps.
    SubInt "sub_int" Total [Int Int] [Int];
    /// The product, which wraps.
    MulInt "mul_int" Total [Int Int] [Int];
    /// The divisor is not 0, and the pair is not the least `Int` and -1. Likewise for the next three.
    QuotInt "quot_int" Pure [Int Int] [Int];
    /// What `QuotInt` leaves, with the sign of the dividend.
    RemInt "rem_int" Pure [Int Int] [Int];
    /// Rounds towards minus infinity.
    DivInt "div_int" Pure [Int Int] [Int];
    /// What `DivInt` leaves, with the sign of the divisor.
    ModInt "mod_int" Pure [Int Int] [Int];
    /// Whether the first is equal to the second.
    EqInt "eq_int" Total [Int Int] [Bool];
    /// Whether the first is less than the second.
    LtInt "lt_int" Total [Int Int] [Bool];
    /// Whether the first is at most the second.
    LeInt "le_int" Total [Int Int] [Bool];
    /// The bits that are set in both.
    AndInt "and_int" Total [Int Int] [Int];
    /// The bits that are set in either.
    OrInt "or_int" Total [Int Int] [Int];
    /// The bits that are set in just one.
    XorInt "xor_int" Total [Int Int] [Int];
    /// The three shifts use the low six bits of the distance.
    ShiftLeft "shift_left" Total [Int Int] [Int];
    /// Keeps the sign.
    ShiftRight "shift_right" Total [Int Int] [Int];
    /// Fills with zeros.
    ShiftRightLogical "shift_right_logical" Total [Int Int] [Int];
    /// How many bits are set.
    PopCount "pop_count" Total [Int] [Int];
    /// How many zero bits come above the highest one; 64 for 0.
    LeadingZeros "leading_zeros" Total [Int] [Int];
    /// How many zero bits come below the lowest one; 64 for 0.
    TrailingZeros "trailing_zeros" Total [Int] [Int];

    /// `Word` operations read the bits as unsigned. The divisor is not 0.
    QuotWord "quot_word" Pure [Int Int] [Int];
    /// What `QuotWord` leaves.
    RemWord "rem_word" Pure [Int Int] [Int];
    /// Whether the first is less than the second, without signs.
    LtWord "lt_word" Total [Int Int] [Bool];
    /// Whether the first is at most the second, without signs.
    LeWord "le_word" Total [Int Int] [Bool];

    /// The code point.
    CharToInt "char_to_int" Total [Char] [Int];
    /// The result is used only if the argument is a code point.
    IntToChar "int_to_char" Total [Int] [Char];
    /// Whether the first is equal to the second.
    EqChar "eq_char" Total [Char Char] [Bool];
    /// Whether the first is less than the second.
    LtChar "lt_char" Total [Char Char] [Bool];
    /// Whether the first is at most the second.
    LeChar "le_char" Total [Char Char] [Bool];
    /// The position in Haskell's `GeneralCategory`.
    CharCategory "char_category" Pure [Char] [Int];
    /// Unicode's simple, one-to-one case mappings.
    CharToUpper "char_to_upper" Pure [Char] [Char];
    /// The simple lower case.
    CharToLower "char_to_lower" Pure [Char] [Char];
    /// The simple title case.
    CharToTitle "char_to_title" Pure [Char] [Char];

    /// The sum.
    AddDouble "add_double" Total [Double Double] [Double];
    /// The difference.
    SubDouble "sub_double" Total [Double Double] [Double];
    /// The product.
    MulDouble "mul_double" Total [Double Double] [Double];
    /// The quotient.
    DivDouble "div_double" Total [Double Double] [Double];
    /// Flips the sign, of zero and NaN too.
    NegateDouble "negate_double" Total [Double] [Double];
    /// Clears the sign.
    AbsDouble "abs_double" Total [Double] [Double];
    /// The square root.
    SqrtDouble "sqrt_double" Total [Double] [Double];
    /// Whether the first is equal to the second; false for NaN.
    EqDouble "eq_double" Total [Double Double] [Bool];
    /// Whether the first is less than the second; false for NaN.
    LtDouble "lt_double" Total [Double Double] [Bool];
    /// Whether the first is at most the second; false for NaN.
    LeDouble "le_double" Total [Double Double] [Bool];
    /// Rounds to the nearest single-precision value.
    NarrowDouble "narrow_double" Total [Double] [Double];
    /// Single-precision arithmetic: the operands are narrowed, and so is the result.
    AddFloat "add_float" Total [Double Double] [Double];
    /// The difference, in single precision.
    SubFloat "sub_float" Total [Double Double] [Double];
    /// The product, in single precision.
    MulFloat "mul_float" Total [Double Double] [Double];
    /// The quotient, in single precision.
    DivFloat "div_float" Total [Double Double] [Double];
    /// Rounds to a whole number, a half to the even one.
    RoundDouble "round_double" Total [Double] [Double];
    /// Rounds to nearest.
    IntToDouble "int_to_double" Total [Int] [Double];
    /// Rounds towards zero; gives the least `Int` for NaN and out of range.
    DoubleToInt "double_to_int" Total [Double] [Int];
    /// The 64 bits of the number.
    DoubleToBits "double_to_bits" Total [Double] [Int];
    /// The number with these 64 bits.
    BitsToDouble "bits_to_double" Total [Int] [Double];
    /// The 32 bits of the nearest single-precision value.
    FloatToBits "float_to_bits" Total [Double] [Int];
    /// The single-precision number with the low 32 of these bits.
    BitsToFloat "bits_to_float" Total [Int] [Double];
    /// The C library's `exp`.
    Exp "exp" Pure [Double] [Double];
    /// The C library's `expm1`.
    ExpM1 "expm1" Pure [Double] [Double];
    /// The C library's `log`.
    Log "log" Pure [Double] [Double];
    /// The C library's `log1p`.
    Log1P "log1p" Pure [Double] [Double];
    /// The C library's `sin`.
    Sin "sin" Pure [Double] [Double];
    /// The C library's `cos`.
    Cos "cos" Pure [Double] [Double];
    /// The C library's `tan`.
    Tan "tan" Pure [Double] [Double];
    /// The C library's `asin`.
    Asin "asin" Pure [Double] [Double];
    /// The C library's `acos`.
    Acos "acos" Pure [Double] [Double];
    /// The C library's `atan`.
    Atan "atan" Pure [Double] [Double];
    /// The C library's `sinh`.
    Sinh "sinh" Pure [Double] [Double];
    /// The C library's `cosh`.
    Cosh "cosh" Pure [Double] [Double];
    /// The C library's `tanh`.
    Tanh "tanh" Pure [Double] [Double];
    /// The C library's `asinh`.
    Asinh "asinh" Pure [Double] [Double];
    /// The C library's `acosh`.
    Acosh "acosh" Pure [Double] [Double];
    /// The C library's `atanh`.
    Atanh "atanh" Pure [Double] [Double];
    /// The C library's `pow`.
    Pow "pow" Pure [Double Double] [Double];

    /// The sum.
    AddInteger "add_integer" Pure [Integer Integer] [Integer];
    /// The difference.
    SubInteger "sub_integer" Pure [Integer Integer] [Integer];
    /// The product.
    MulInteger "mul_integer" Pure [Integer Integer] [Integer];
    /// The divisor is not 0. Likewise for the next five.
    QuotInteger "quot_integer" Pure [Integer Integer] [Integer];
    /// What `QuotInteger` leaves, with the sign of the dividend.
    RemInteger "rem_integer" Pure [Integer Integer] [Integer];
    /// The quotient, rounded towards minus infinity.
    DivInteger "div_integer" Pure [Integer Integer] [Integer];
    /// What `DivInteger` leaves, with the sign of the divisor.
    ModInteger "mod_integer" Pure [Integer Integer] [Integer];
    /// `QuotInteger` and `RemInteger` at once.
    QuotRemInteger "quot_rem_integer" Pure [Integer Integer] [Integer Integer];
    /// `DivInteger` and `ModInteger` at once.
    DivModInteger "div_mod_integer" Pure [Integer Integer] [Integer Integer];
    /// The greatest common divisor, which is not negative; 0 for two zeros.
    GcdInteger "gcd_integer" Pure [Integer Integer] [Integer];
    /// Whether the first is equal to the second.
    EqInteger "eq_integer" Total [Integer Integer] [Bool];
    /// Whether the first is less than the second.
    LtInteger "lt_integer" Total [Integer Integer] [Bool];
    /// Whether the first is at most the second.
    LeInteger "le_integer" Total [Integer Integer] [Bool];
    /// The bit operations see two's complement.
    AndInteger "and_integer" Pure [Integer Integer] [Integer];
    /// The bits that are set in either.
    OrInteger "or_integer" Pure [Integer Integer] [Integer];
    /// The bits that are set in just one.
    XorInteger "xor_integer" Pure [Integer Integer] [Integer];
    /// The distance is not negative.
    ShiftLeftInteger "shift_left_integer" Pure [Integer Int] [Integer];
    /// Rounds towards minus infinity. The distance is not negative.
    ShiftRightInteger "shift_right_integer" Pure [Integer Int] [Integer];
    /// Of the absolute value.
    PopCountInteger "pop_count_integer" Pure [Integer] [Int];
    /// Of the absolute value; 0 for 0.
    BitLengthInteger "bit_length_integer" Total [Integer] [Int];
    /// The same number.
    IntToInteger "int_to_integer" Total [Int] [Integer];
    /// The number that the bits stand for without a sign.
    WordToInteger "word_to_integer" Total [Int] [Integer];
    /// The low 64 bits.
    IntegerToInt "integer_to_int" Total [Integer] [Int];
    /// The first times 2 to the power of the second, rounded to nearest.
    EncodeDouble "encode_double" Pure [Integer Int] [Double];
    /// The text is decimal digits, perhaps after a minus sign.
    IntegerFromText "integer_from_text" Pure [Text] [Integer];
    /// ASCII decimal digits, after a minus sign if negative.
    IntegerToDigits "integer_to_digits" Pure [Integer] [Bytes];

    /// How many code points there are.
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
    /// Asks the host for a service, by its number, with two arguments.
    System "system" Observable [Int Int Int World] [World Int];

    /// Starts a new sequence of effects, as `runST` does. Two uses are never merged.
    NewToken "new_token" Reads [] [Token];
    /// A new cell that holds the value.
    NewRef "new_ref" Reads [Element Token] [Token Ref];
    /// What the cell holds, unevaluated.
    ReadRef "read_ref" Reads [Ref Token] [Token Element];
    /// Puts the value in the cell, unevaluated.
    WriteRef "write_ref" Writes [Ref Element Token] [Token];
    /// Whether they are one cell.
    SameRef "same_ref" Total [Ref Ref] [Bool];

    /// The length is not negative.
    NewArray "new_array" Reads [Int Element Token] [Token Array];
    /// How many elements there are.
    ArrayLength "array_length" Total [Array] [Int];
    /// The element at an index, unevaluated.
    ReadArray "read_array" Reads [Array Int Token] [Token Element];
    /// Puts the value at an index, unevaluated.
    WriteArray "write_array" Writes [Array Int Element Token] [Token];
    /// A new array with the same elements.
    CopyArray "copy_array" Reads [Array Token] [Token Array];
    /// The same array, with a promise that it changes no more, so that it may be indexed.
    FreezeArray "freeze_array" Reads [Array Token] [Token Array];
    /// The element of a frozen array, unevaluated.
    IndexArray "index_array" Pure [Array Int] [Element];
    /// Whether they are one array.
    SameArray "same_array" Total [Array Array] [Bool];

    /// So many zero bytes. The indices below count items of the size in the name, not bytes. Narrow items
    /// are read as unsigned; a `Double` goes through its bits.
    NewBytes "new_bytes" Reads [Int Token] [Token Bytes];
    /// How many bytes there are.
    BytesLength "bytes_length" Total [Bytes] [Int];
    /// The 8-bit item at an index.
    Read8 "read_8" Reads [Bytes Int Token] [Token Int];
    /// The 32-bit item at an index.
    Read32 "read_32" Reads [Bytes Int Token] [Token Int];
    /// The 64-bit item at an index.
    Read64 "read_64" Reads [Bytes Int Token] [Token Int];
    /// Sets the 8-bit item at an index.
    Write8 "write_8" Writes [Bytes Int Int Token] [Token];
    /// Sets the 32-bit item at an index.
    Write32 "write_32" Writes [Bytes Int Int Token] [Token];
    /// Sets the 64-bit item at an index.
    Write64 "write_64" Writes [Bytes Int Int Token] [Token];
    /// As `CopyArray`.
    CopyBytes "copy_bytes" Reads [Bytes Token] [Token Bytes];
    /// As `FreezeArray`.
    FreezeBytes "freeze_bytes" Reads [Bytes Token] [Token Bytes];
    /// The 8-bit item of frozen bytes.
    Index8 "index_8" Pure [Bytes Int] [Int];
    /// The 32-bit item of frozen bytes.
    Index32 "index_32" Pure [Bytes Int] [Int];
    /// The 64-bit item of frozen bytes.
    Index64 "index_64" Pure [Bytes Int] [Int];
    /// Whether they are one array.
    SameBytes "same_bytes" Total [Bytes Bytes] [Bool];
}
