module GHC.Exception.Type
  ( Exception (..), SomeException (..), ArithException (..), divZeroException, overflowException, underflowException,
    ratioZeroDenomException
  )
where

import Keen.Exception

divZeroException, overflowException, underflowException, ratioZeroDenomException :: SomeException
divZeroException = toException DivideByZero
overflowException = toException Overflow
underflowException = toException Underflow
ratioZeroDenomException = toException RatioZeroDenominator
