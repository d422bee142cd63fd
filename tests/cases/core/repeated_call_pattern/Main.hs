-- A function whose arguments are all known functions gets a copy with no parameters, which two calls share.
table :: (Int -> Int) -> [Int]
table f = if f 0 > 100 then [] else f 1 : f 2 : f 3 : table f

double :: Int -> Int
double x = 2 * x
{-# NOINLINE double #-}

main :: IO ()
main = print (take 5 (table double), table double !! 7)
