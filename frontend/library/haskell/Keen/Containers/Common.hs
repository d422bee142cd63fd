-- | Helpers that several containers use.
module Keen.Containers.Common where

import Prelude

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList precedence xs = showParen (precedence > 10) (showString "fromList " . shows xs)

readsFromList :: Read a => ([a] -> container) -> Int -> ReadS container
readsFromList build precedence = readParen (precedence > 10) $ \text ->
  [(build xs, rest) | ("fromList", list) <- lex text, (xs, rest) <- reads list]

-- | Merges neighbours that have equal keys, giving the function the later value first.
-- The function answers in 'Just' so that it can choose to evaluate its result.
combineRuns :: Eq k => (k -> a -> a -> Maybe a) -> [(k, a)] -> [(k, a)]
combineRuns combine = start
  where
    start [] = []
    start ((key, x) : rest) = run key x rest
    run key old ((next, new) : rest)
      | next == key = maybe (start rest) (\x -> run next x rest) (combine next new old)
    run key x rest = (key, x) : start rest

-- | Evaluates what is inside when the 'Maybe' is evaluated.
forceJust :: Maybe a -> Maybe a
forceJust (Just x) = Just $! x
forceJust Nothing = Nothing

-- | Evaluates each value when its pair is evaluated.
forceValues :: [(k, a)] -> [(k, a)]
forceValues = map (\entry@(_, x) -> x `seq` entry)

-- | A pair that evaluates both halves when it is evaluated.
strictPair :: a -> b -> (a, b)
strictPair !x !y = (x, y)

keepIf :: Bool -> a -> Maybe a
keepIf wanted x = if wanted then Just x else Nothing

orFail :: String -> Maybe a -> a
orFail message = maybe (error message) id

-- | Evaluates every element of the second half when the pair is evaluated.
forceSecond :: Foldable t => (a, t b) -> (a, t b)
forceSecond pair = foldr seq pair (snd pair)

keyOf :: Maybe (k, a) -> Maybe k
keyOf entry = entry >>= \(key, _) -> Just key
