main :: IO ()
main = putStrLn "Hello from Keen"
