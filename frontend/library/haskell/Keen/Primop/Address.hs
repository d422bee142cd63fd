-- | Reading the tables that parser generators write as literals. A literal is the only kind of address.
module Keen.Primop.Address where

import Keen.Prim
import Keen.Primop.Integer (narrow16Int#, narrow32Int#, narrow8Int#)

type Addr# = Text#

-- | A zero byte follows the last one of a literal.
indexCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# text i = if ltWord# i (textLength# text) then textIndex# text i else '\0'#

indexWord8OffAddr#, indexWord16OffAddr#, indexWord32OffAddr#, indexInt8OffAddr#, indexInt16OffAddr#, indexInt32OffAddr# ::
  Addr# -> Int# -> Int#
indexWord8OffAddr# text i = charToInt# (indexCharOffAddr# text i)
indexWord16OffAddr# text i = indexWord8OffAddr# text (i +# i) +# 0x100# *# indexWord8OffAddr# text (i +# i +# 1#)
indexWord32OffAddr# text i = indexWord16OffAddr# text (i +# i) +# 0x10000# *# indexWord16OffAddr# text (i +# i +# 1#)
indexInt8OffAddr# text i = narrow8Int# (indexWord8OffAddr# text i)
indexInt16OffAddr# text i = narrow16Int# (indexWord16OffAddr# text i)
indexInt32OffAddr# text i = narrow32Int# (indexWord32OffAddr# text i)
