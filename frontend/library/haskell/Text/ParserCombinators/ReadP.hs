-- | Parsers that try all alternatives side by side, and so give the shortest parses first.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces, choice
  , count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill, ReadS, readP_to_S, readS_to_P
  ) where

import Control.Monad
import Keen.Alternative (Alternative (empty, (<|>)))
import Keen.List (isSpace)
import Keen.Prim

infixr 5 +++, <++

-- | What is left to do. Results are 'Any', so that a parser need not be polymorphic in the final result.
data Process
  = Get (Char -> Process)
  | Look (String -> Process)
  | Result Any Process
  | -- | One or more results, after which nothing is read.
    Final [(Any, String)]
  | Fail

newtype ReadP a = ReadP {continuing :: (a -> Process) -> Process}

run :: Process -> ReadS Any
run (Get next) (c : rest) = run (next c) rest
run (Look next) text = run (next text) text
run (Result x next) text = (x, text) : run next text
run (Final results) _ = results
run _ _ = []

final :: [(Any, String)] -> Process
final results = if null results then Fail else Final results

alongside :: Process -> Process -> Process
alongside (Get f) (Get g) = Get (\c -> alongside (f c) (g c))
alongside (Result x p) q = Result x (alongside p q)
alongside p (Result x q) = Result x (alongside p q)
alongside Fail q = q
alongside p Fail = p
alongside (Final xs) (Final ys) = Final (xs ++ ys)
alongside (Final xs) q = Look (\text -> Final (xs ++ run q text))
alongside p (Final ys) = Look (\text -> Final (run p text ++ ys))
alongside (Look f) (Look g) = Look (\text -> alongside (f text) (g text))
alongside (Look f) q = Look (\text -> alongside (f text) q)
alongside p (Look g) = Look (\text -> alongside p (g text))

alone :: ReadP a -> Process
alone parser = continuing parser (\x -> Result (coerce# x) Fail)

-- | Goes on from each result of a process. The function also gets the text that was read for it.
resume :: Process -> (String -> Any -> Process) -> Process
resume start next = go [] start
  where
    go seen (Get f) = Get (\c -> go (c : seen) (f c))
    go seen (Look f) = Look (go seen . f)
    go seen (Result x p) = alongside (next (reverse seen) x) (go seen p)
    go seen (Final results) = Look $ \text ->
      final [r | (x, rest) <- results, r <- run (next (reverse seen ++ take (length text - length rest) text) x) rest]
    go _ Fail = Fail

instance Functor ReadP where
  fmap f parser = ReadP (\next -> continuing parser (next . f))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  (<*>) = ap

instance Monad ReadP where
  parser >>= f = ReadP (\next -> continuing parser (\x -> continuing (f x) next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = \text -> [(coerce# x, rest) | (x, rest) <- run process text]
  where process = alone parser

readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = ReadP (\next -> Look (\text -> final [r | (x, rest) <- reader text, r <- run (next x) rest]))

get :: ReadP Char
get = ReadP Get

look :: ReadP String
look = ReadP Look

pfail :: ReadP a
pfail = ReadP (\_ -> Fail)

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\next -> alongside (continuing left next) (continuing right next))
left <++ right = look >>= probe (0 :: Int) (alone left)
  where
    probe !used (Get f) (c : rest) = probe (used + 1) (f c) rest
    probe used (Look f) text = probe used (f text) text
    probe used found@(Result _ _) _ = replicateM_ used get >> from found
    probe _ found@(Final _) _ = from found
    probe _ _ _ = right
    from process = ReadP (\next -> resume process (\_ x -> next (coerce# x)))

gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP (\next -> resume (alone parser) (\text x -> next (text, coerce# x)))

eof :: ReadP ()
eof = look >>= guard . null

satisfy :: (Char -> Bool) -> ReadP Char
satisfy p = ReadP (\next -> Get (\c -> if p c then next c else Fail))

char :: Char -> ReadP Char
char c = satisfy (c ==)

string :: String -> ReadP String
string wanted = look >>= go wanted
  where
    go [] _ = return wanted
    go (c : cs) (d : ds) | c == d = get >> go cs ds
    go _ _ = pfail

munch, munch1 :: (Char -> Bool) -> ReadP String
munch p = look >>= \text -> let taken = takeWhile p text in mapM_ (const get) taken >> return taken
munch1 p = liftM2 (:) (satisfy p) (munch p)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

choice :: [ReadP a] -> ReadP a
choice parsers = foldr (+++) pfail parsers

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open *> parser <* close

option :: a -> ReadP a -> ReadP a
option x parser = parser +++ return x

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional parser = option () (void parser)
skipMany parser = void (many parser)
skipMany1 parser = parser >> skipMany parser

many, many1 :: ReadP a -> ReadP [a]
many parser = go []
  where go done = return (reverse done) +++ (parser >>= \x -> go (x : done))
many1 parser = liftM2 (:) parser (many parser)

sepBy, sepBy1, endBy, endBy1, manyTill :: ReadP a -> ReadP separator -> ReadP [a]
sepBy parser separator = option [] (sepBy1 parser separator)
sepBy1 parser separator = liftM2 (:) parser (many (separator >> parser))
endBy parser separator = many (parser <* separator)
endBy1 parser separator = many1 (parser <* separator)
manyTill parser end = go []
  where go done = (reverse done <$ end) <++ (parser >>= \x -> go (x : done))

chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl parser operator x = option x (chainl1 parser operator)
chainr parser operator x = option x (chainr1 parser operator)

chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 parser operator = parser >>= go
  where go x = option x (operator >>= \f -> parser >>= go . f x)
chainr1 parser operator = parser >>= \x -> option x (operator >>= \f -> fmap (f x) (chainr1 parser operator))
