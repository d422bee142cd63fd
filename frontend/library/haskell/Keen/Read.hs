-- | The class 'Read'. Readers give lists of successes, and those of numbers call no general lexer.
module Keen.Read where

import Keen.Failure
import Keen.Foldable
import Keen.Integral
import Keen.Lex
import Keen.List
import Keen.Monad
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

infixr 5 +++, <++

newtype ReadPrec a = ReadPrec (Int -> ReadS a)

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec context text = readPrec_to_S readPrec context text
  readList text = readListWith reads text
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ -> readList)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

read :: Read a => String -> a
read text = case complete (reads text) of
  [x] -> x
  [] -> errorText "Prelude.read: no parse"#
  _ -> errorText "Prelude.read: ambiguous parse"#

-- | The results that leave only space unread.
complete :: [(a, String)] -> [a]
complete [] = []
complete ((x, rest) : others) = if null (skipSpace rest) then x : complete others else complete others

readParen :: Bool -> ReadS a -> ReadS a
readParen needed reader text = if needed then enclosed else reader text ++ enclosed
  where enclosed = afterChar '(' text (\inner -> closing ')' (readParen False reader inner))

-- | Goes on after a punctuation mark, if that comes next.
afterChar :: Char -> String -> (String -> [r]) -> [r]
afterChar wanted text continue = case skipSpace text of
  c : rest | c == wanted -> continue rest
  _ -> []

-- | The results that a punctuation mark follows, with that mark read.
closing :: Char -> [(a, String)] -> [(a, String)]
closing _ [] = []
closing wanted ((x, text) : others) = case skipSpace text of
  c : rest | c == wanted -> (x, rest) : closing wanted others
  _ -> closing wanted others

readListWith :: ReadS a -> ReadS [a]
readListWith reader = readParen False (\text -> afterChar '[' text start)
  where
    start text = closing ']' [([], text)] ++ element [] text
    element done text = reader text >>= \(x, after) -> case skipSpace after of
      ',' : rest -> element (x : done) rest
      ']' : rest -> [(reverse (x : done), rest)]
      _ -> []

-- | Reads a later component of a tuple.
component :: Read a => ReadS a
component text = afterChar ',' text reads

-- | Reads a tuple, given a reader of what stands between its parentheses.
readTuple :: ReadS a -> ReadS a
readTuple inside = readParen False (\text -> afterChar '(' text (closing ')' . inside))

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec reader) = reader

instance Functor ReadPrec where
  fmap f (ReadPrec reader) = ReadPrec (\context text -> [(f x, rest) | (x, rest) <- reader context text])

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  m <*> n = m >>= \f -> fmap f n

instance Monad ReadPrec where
  ReadPrec reader >>= f = ReadPrec (\context text -> continueEach f context (reader context text))

continueEach :: (a -> ReadPrec b) -> Int -> [(a, String)] -> [(b, String)]
continueEach _ _ [] = []
continueEach f context ((x, rest) : others) = readPrec_to_S (f x) context rest ++ continueEach f context others
{-# NOINLINE continueEach #-}

instance MonadFail ReadPrec where
  fail _ = pfail

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left +++ ReadPrec right = ReadPrec (\context text -> left context text ++ right context text)
ReadPrec left <++ ReadPrec right = ReadPrec $ \context text -> case left context text of
  [] -> right context text
  results -> results

prec :: Int -> ReadPrec a -> ReadPrec a
prec own (ReadPrec reader) = ReadPrec (\context text -> if context <= own then reader own text else [])

step, reset, parens :: ReadPrec a -> ReadPrec a
step (ReadPrec reader) = ReadPrec (\context -> reader (context + 1))
reset (ReadPrec reader) = ReadPrec (\_ -> reader 0)
parens (ReadPrec reader) = ReadPrec go
  where go context text = reader context text ++ afterChar '(' text (\inner -> closing ')' (go 0 inner))

-- | Reads a number, perhaps negative and perhaps in parentheses. GHC 9.0 takes a minus sign in any context.
readNumber :: Num a => (String -> Scan a) -> ReadS a
readNumber scan text = case skipSpace text of
  '(' : inner -> closing ')' (readNumber scan inner)
  '-' : digits -> found True (skipSpace digits)
  digits -> found False digits
  where
    found negative digits = case scan digits of
      Found n _ rest -> [(if negative then negate n else n, rest)]
      NotFound -> []

readIntegral :: Num a => Int -> ReadS a
readIntegral context text = case readsPrec context text of
  [] -> []
  (n, rest) : _ -> [(fromInteger n, rest)]

instance Read Integer where
  readsPrec _ text = readNumber scanWhole text

instance Read Int where
  readsPrec context text = readIntegral context text

instance Read Word where
  readsPrec context text = readIntegral context text

scanFloat :: Fractional a => String -> Scan a
scanFloat text = case scanNumber text of
  Found number count rest -> Found (fromRational (boundedValue number)) count rest
  NotFound -> case span isIdentifierChar text of
    (word, rest)
      | word == "NaN" -> Found (0 / 0) 3 rest
      | word == "Infinity" -> Found (1 / 0) 8 rest
      | otherwise -> NotFound

-- | Not in lowest terms. An exponent far outside the range of 'Double' is moved nearer to it, so that
-- @1e1000000000@ is quick.
boundedValue :: Number -> Rational
boundedValue (MkNumber n) = n :% 1
boundedValue (MkDecimal n e)
  | e >= 0 = (n * power 10 (min e 400)) :% 1
  | otherwise = n :% power 10 (min (negate e) (400 + toInteger (bitLength n)))

instance Read Double where
  readsPrec _ text = readNumber scanFloat text

instance Read Float where
  readsPrec _ text = readNumber scanFloat text

instance Read Char where
  readsPrec _ text = readParen False (scanned scanChar) text
  readList text = readParen False (scanned scanString) text ++ readListWith reads text

instance Read a => Read [a] where
  readsPrec _ text = readList text
  readPrec = readListPrec

instance Read () where
  readsPrec _ text = readTuple (\inner -> [((), inner)]) text

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec 7 (liftA2 (%) (step readPrec) (expectWord "%" >> step readPrec)))

-- | A name may end in @#@, as a constructor's can.
nextWord :: ReadPrec String
nextWord = ReadPrec (\_ text -> map withHashes (scanned scanWord text))
  where
    withHashes (word@(c : _), '#' : rest) | isIdentifierChar c = withHashes (word ++ "#", rest)
    withHashes found = found

expectWord :: String -> ReadPrec ()
expectWord wanted = ReadPrec (\_ text -> [((), rest) | (word, rest) <- readPrec_to_S nextWord 0 text, word == wanted])
{-# NOINLINE expectWord #-}

deriving instance Read Bool
deriving instance Read Ordering
deriving instance Read a => Read (Maybe a)
deriving instance (Read a, Read b) => Read (Either a b)
deriving instance Read a => Read (NonEmpty a)
