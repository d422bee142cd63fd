-- Numbers in the order of the machine, which is little-endian.

intHost :: FIXED(Int); intHost = fixed 8 (littleEndian 8)
int16Host :: FIXED(Int16); int16Host = fixed 2 (littleEndian 2)
int32Host :: FIXED(Int32); int32Host = fixed 4 (littleEndian 4)
int64Host :: FIXED(Int64); int64Host = fixed 8 (littleEndian 8)
wordHost :: FIXED(Word); wordHost = fixed 8 (littleEndian 8)
word16Host :: FIXED(Word16); word16Host = fixed 2 (littleEndian 2)
word32Host :: FIXED(Word32); word32Host = fixed 4 (littleEndian 4)
word64Host :: FIXED(Word64); word64Host = fixed 8 (littleEndian 8)
floatHost :: FIXED(Float); floatHost = fixed 4 (littleEndian 4)
doubleHost :: FIXED(Double); doubleHost = fixed 8 (littleEndian 8)
