-- The second half is needed, but evaluating it first would build all of the first.
main :: IO ()
main = print (length (let (front, back) = break (< 0) [1 .. 3000000 :: Int] in front ++ back))
