-- | What derived instances call, so that the code generated for each type stays small.
module Keen.Deriving
  ( derivedIndex#, derivedNot, derivedAnd, derivedThen, derivedCompose
  , derivedBadIndex, derivedSucc, derivedPred, derivedEnumFrom, derivedEnumFromThen
  , derivedText, derivedParens
  , derivedRead, derivedTokens, derivedField
  , Generic (..), Generic1 (..)
  ) where

import Keen.Prim
import Keen.Read
import Keen.Types
import Prelude

-- | The position of a value's constructor in its type, from 0.
foreign import prim "constructor_index" derivedIndex# :: a -> Int#

derivedNot :: Bool -> Bool
derivedNot = not

-- The results for the fields of a wide constructor are joined by functions that stay calls, so each part stays small.

derivedAnd :: Bool -> Bool -> Bool
derivedAnd first second = first && second
{-# NOINLINE derivedAnd #-}

derivedThen :: Ordering -> Ordering -> Ordering
derivedThen first second = first <> second
{-# NOINLINE derivedThen #-}

derivedCompose :: ShowS -> ShowS -> ShowS
derivedCompose first second rest = first (second rest)
{-# NOINLINE derivedCompose #-}

-- The helpers of Enum take the name of the type and the index of its last constructor.

enumFailure :: String -> Text# -> String -> a
enumFailure method name problem = errorWithoutStackTrace (method ++ '{' : derivedText name ("}: " ++ problem))
{-# NOINLINE enumFailure #-}

derivedBadIndex :: Text# -> Int -> Int -> a
derivedBadIndex name final n =
  enumFailure "toEnum" name ("tag (" ++ shows n (") is outside of enumeration's range (0," ++ shows final ")"))

derivedSucc :: Enum a => Text# -> Int -> a -> a
derivedSucc name final x
  | n == final = enumFailure "succ" name "tried to take `succ' of last tag in enumeration"
  | otherwise = toEnum (n + 1)
  where n = fromEnum x

derivedPred :: Enum a => Text# -> a -> a
derivedPred name x
  | n == 0 = enumFailure "pred" name "tried to take `pred' of first tag in enumeration"
  | otherwise = toEnum (n - 1)
  where n = fromEnum x

derivedEnumFrom :: Enum a => Int -> a -> [a]
derivedEnumFrom final x = map toEnum [fromEnum x .. final]

derivedEnumFromThen :: Enum a => Int -> a -> a -> [a]
derivedEnumFromThen final x y = map toEnum [m, n .. if m > n then 0 else final]
  where
    m = fromEnum x
    n = fromEnum y

derivedText :: Text# -> ShowS
derivedText text rest = unpackOnto text 0# (textLength# text) rest
{-# NOINLINE derivedText #-}

-- | Takes the precedence of the context, then that of the constructor.
derivedParens :: Int -> Int -> ShowS -> ShowS
derivedParens context own shown rest
  | context > own = '(' : shown (')' : rest)
  | otherwise = shown rest

-- | Reads one of the constructors that are a single word, or one of the others, each with its precedence.
derivedRead :: [(String, a)] -> [(Int, ReadPrec a)] -> ReadPrec a
derivedRead constants others = parens (foldr alternative constant others)
  where
    alternative (precedence, reader) rest = prec precedence reader +++ rest
    constant
      | null constants = pfail
      | otherwise = nextWord >>= \token -> maybe pfail pure (lookup token constants)

-- | Goes on to read some tokens, which are given with spaces between them.
derivedTokens :: ReadPrec a -> Text# -> ReadPrec a
derivedTokens before tokens = before <* expectWords tokens

-- | Goes on to read some tokens, and then a field in a context of this precedence.
derivedField :: Read a => ReadPrec (a -> b) -> Text# -> Int -> ReadPrec b
derivedField before tokens precedence = before <*> fieldAfter tokens precedence
{-# NOINLINE derivedField #-}

-- | Apart from 'derivedField', which is copied for each field, so that a reader is copied only for each type.
fieldAfter :: Read a => Text# -> Int -> ReadPrec a
fieldAfter tokens precedence = expectWords tokens >> ReadPrec (\_ -> readsPrec precedence)
{-# NOINLINE fieldAfter #-}

expectWords :: Text# -> ReadPrec ()
expectWords tokens = mapM_ expectWord (words (unpackText# tokens))
{-# NOINLINE expectWords #-}

-- | The types that can be taken apart into the sums and products of "GHC.Generics".
class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a
