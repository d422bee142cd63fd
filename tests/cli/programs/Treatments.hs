data Tree = Leaf | Node Tree Int Tree

squares :: Int -> [Int]
squares 0 = []
squares n = n * n : squares (n - 1)

grow :: Int -> Tree
grow 0 = Leaf
grow n = Node (grow (n `div` 2)) n (grow (n `div` 3))

weigh :: Tree -> Int
weigh Leaf = 0
weigh (Node left x right) = weigh left + x + weigh right

flatten :: Tree -> [Int]
flatten Leaf = []
flatten (Node left x right) = flatten left ++ x : flatten right

main :: IO ()
main = do
  n <- readLn
  print (sum (squares n))
  let tree = grow n
  print (weigh tree + length (flatten tree))
