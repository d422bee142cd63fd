module GHC.Num.Natural
  ( Natural, naturalLog2, naturalLogBase, naturalPowMod, naturalGcd, naturalLcm, naturalToWord, naturalFromWord
  )
where

import GHC.Natural
import GHC.Num.Integer

naturalLog2 :: Natural -> Word
naturalLog2 = integerLog2 . toInteger

naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base = integerLogBase (toInteger base) . toInteger

naturalPowMod :: Natural -> Natural -> Natural -> Natural
naturalPowMod = powModNatural

naturalGcd, naturalLcm :: Natural -> Natural -> Natural
naturalGcd = gcd
naturalLcm = lcm

naturalFromWord :: Word -> Natural
naturalFromWord = wordToNatural
