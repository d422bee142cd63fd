import System.Environment (getArgs)

data World = World {tick :: Int, score :: Integer}

advance :: World -> World
advance World {tick = now, score = sofar} = World (now + 1) (sofar + toInteger (gcd now 360))

play :: Int -> World -> IO ()
play end world
  | tick world == end = putStrLn "done" >> print (score world)
  | otherwise = play end (advance world)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  play n (World 0 0)
