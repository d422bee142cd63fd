-- What follows from the rest of a Sequence's shape, be it strict or lazy.

instance Monoid Sequence where
  mempty = empty
  mconcat pieces = concat pieces

instance Read Sequence where
  readsPrec context text = [(fromString found, rest) | (found, rest) <- readsPrec context text]

tails :: Sequence -> [Sequence]
tails xs = xs : if null xs then [] else tails (tail xs)

initsNE, tailsNE :: Sequence -> NonEmpty Sequence
initsNE xs = empty :| List.drop 1 (inits xs)
tailsNE xs = xs :| List.drop 1 (tails xs)

transpose :: [Sequence] -> [Sequence]
transpose rows = case List.filter (not . null) rows of
  [] -> []
  longer -> concat (List.map (take 1) longer) : transpose (List.map tail longer)
