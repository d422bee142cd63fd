-- Lines and words, for a strict or a lazy Sequence of characters.

lines, words :: Sequence -> [Sequence]
lines xs = if null xs then [] else case breakAt '\n' xs of (line, rest) -> line : if null rest then [] else lines (tail rest)
words xs = case dropWhile isBlank xs of
  start -> if null start then [] else case break isBlank start of (word, rest) -> word : words rest

unlines, unwords :: [Sequence] -> Sequence
unlines rows = intercalate (singleton '\n') (rows <> [empty])
unwords parts = intercalate (singleton ' ') parts
