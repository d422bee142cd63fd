-- Both halves are needed, but the first must be consumed before the second is asked for.
main :: IO ()
main = print (let (front, back) = break (< 0) [1 .. 3000000 :: Int] in length front + length back)
