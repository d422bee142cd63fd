-- The first cell of an append is fused in place with a consumer that passes the tail on in two branches.
import System.Environment

padded :: [Int] -> [Int]
padded xs = map (`mod` 3) ([2, 0, -1, 4] ++ (xs ++ xs))

main :: IO ()
main = do
  ys <- map length <$> getArgs
  print (sum (padded ys))
  print (padded (padded [0, 2 .. 9]))
