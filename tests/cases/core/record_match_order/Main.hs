-- The fields of a record pattern are matched in the order in which the pattern names them.
data T = T { x, y, z :: Bool } | U

backwards T { z = True, x = True } = "both"
backwards T { z = False, y = v } = show v
backwards _ = "other"

forwards T { x = True, z = True } = "both"
forwards _ = "other"

main = do
  putStrLn (backwards (T undefined True False))
  putStrLn (forwards (T False undefined undefined))
  mapM_ (putStrLn . backwards) [T True undefined True, T False undefined True, U]
