-- The list depends on `gap` but not on `k`. Built on each call, it would take exponential time.
ways :: Int -> Int -> Integer
ways gap = go
  where
    go k = map step [0 ..] !! k
    step j = if j < gap then 1 else go (j - 1) + go (j - gap)

main :: IO ()
main = print [ways gap 90 | gap <- [2, 3]]
