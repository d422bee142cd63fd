-- Millions of branches fail in a row, and none may stay on the stack.
search :: Int -> Int -> [Int]
search 0 total = [total | total == 63]
search depth total = concatMap (\digit -> search (depth - 1) (total + digit)) [1 .. 9]

main :: IO ()
main = print (length (search 7 0))
