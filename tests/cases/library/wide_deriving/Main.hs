-- Derived Show and Read have another form for constructors with many fields.
data Wide = Wide {a, b, c, d, e, f, g, h :: Int, (+++) :: Maybe Wide, j :: !Double}
  | Plain Int Int Int Int Int Int Int Int Bool Char
  | Int `Between` Int
  | (:%) {}
  deriving (Eq, Show, Read)

main :: IO ()
main = do
  let plain = Plain 1 (-2) 3 4 5 6 7 8 True 'x'
      values = [Wide 1 2 3 4 5 6 7 (-8) (Just plain) 0.5, plain, 1 `Between` (-2)]
  mapM_ (print . Just) values
  print (read (show values) == values)
  print (reads "Plain 1 2 3" :: [(Wide, String)], map snd (reads " ( 1`Between`2 ) x" :: [(Wide, String)]))
