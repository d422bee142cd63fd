-- | GHC's unboxed arithmetic on @Int#@, @Word#@, @Char#@ and @Double#@.
module GHC.Prim
  ( Int#, (+#), (-#), (*#), negateInt#, quotInt#, remInt#, (==#), (/=#), (<#), (<=#), (>#), (>=#)
  , andI#, orI#, xorI#, notI#, uncheckedIShiftL#, uncheckedIShiftRA#, uncheckedIShiftRL#
  , Word#, int2Word#, word2Int#, plusWord#, minusWord#, timesWord#, quotWord#, remWord#
  , and#, or#, xor#, not#, uncheckedShiftL#, uncheckedShiftRL#
  , Char#, ord#, chr#
  , Double#, (+##), (-##), (*##), (/##), negateDouble#, sqrtDouble#, int2Double#, double2Int#
  , (==##), (/=##), (<##), (<=##), (>##), (>=##)
  , RealWorld, seq, coerce
  ) where

import Keen.Coerce
import Keen.Prim hiding ((<#), (<=#), (==#))
import qualified Keen.Prim as Prim

infixl 7 *##, /##
infixl 6 +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

type Word# = Int#

truth :: Bool -> Int#
truth holds = if holds then 1# else 0#

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
x ==# y = truth (x Prim.==# y)
x /=# y = truth (not (x Prim.==# y))
x <# y = truth (x Prim.<# y)
x <=# y = truth (x Prim.<=# y)
x ># y = y <# x
x >=# y = y <=# x

negateInt#, notI#, not#, int2Word#, word2Int# :: Int# -> Int#
negateInt# x = 0# -# x
notI# x = xorInt# x -1#
not# x = notI# x
int2Word# x = x
word2Int# x = x

andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA#, uncheckedIShiftRL# :: Int# -> Int# -> Int#
andI# x y = andInt# x y
orI# x y = orInt# x y
xorI# x y = xorInt# x y
uncheckedIShiftL# x count = shiftLeft# x count
uncheckedIShiftRA# x count = shiftRight# x count
uncheckedIShiftRL# x count = shiftRightLogical# x count

plusWord#, minusWord#, timesWord#, and#, or#, xor#, uncheckedShiftL#, uncheckedShiftRL# :: Word# -> Word# -> Word#
plusWord# x y = x +# y
minusWord# x y = x -# y
timesWord# x y = x *# y
and# x y = andInt# x y
or# x y = orInt# x y
xor# x y = xorInt# x y
uncheckedShiftL# x count = shiftLeft# x count
uncheckedShiftRL# x count = shiftRightLogical# x count

ord# :: Char# -> Int#
ord# c = charToInt# c

chr# :: Int# -> Char#
chr# code = intToChar# code

(+##), (-##), (*##), (/##) :: Double# -> Double# -> Double#
x +## y = addDouble# x y
x -## y = subDouble# x y
x *## y = mulDouble# x y
x /## y = divDouble# x y

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
x ==## y = truth (eqDouble# x y)
x /=## y = truth (not (eqDouble# x y))
x <## y = truth (ltDouble# x y)
x <=## y = truth (leDouble# x y)
x >## y = y <## x
x >=## y = y <=## x

int2Double# :: Int# -> Double#
int2Double# n = intToDouble# n

double2Int# :: Double# -> Int#
double2Int# x = doubleToInt# x
