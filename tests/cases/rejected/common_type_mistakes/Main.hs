data Person = Person {name :: String}

main = print length [1, 2]
character = putStrLn 'a'
plus = putStrLn ("a" + "b")
noDo =
  putStrLn "a"
  putStrLn "b"
notEqual = 1 != 2
negative = print (chr -1) where chr = toEnum :: Int -> Char
field person = (person :: Person).name
each = map print "ab" :: IO ()
unwrapped = not (lookup 'a' [('a', True)])

lowerCase :: int -> int
lowerCase x = x + 1

unscoped :: [a] -> [a]
unscoped xs = ys
  where
    ys :: [a]
    ys = reverse xs
