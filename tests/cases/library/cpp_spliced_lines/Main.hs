{-# LANGUAGE CPP #-}
#define LIMIT 3 \
  + 1

main :: IO ()
main = do
  print ("one \
two", LIMIT)
  print ("a gap \\
        \needs two backslashes", LIMIT)
  print (1 + \
2 :: Int)
