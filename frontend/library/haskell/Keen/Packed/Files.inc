-- The standard handles and whole files, given how a Sequence passes through a handle and how a file is opened for it.

hPutStrLn :: Handle -> Sequence -> IO ()
hPutStrLn handle xs = hPutStr handle xs >> hPutStr handle lineFeed

lineFeed :: Sequence
lineFeed = fromString "\n"

putStr, putStrLn :: Sequence -> IO ()
putStr xs = hPutStr stdout xs
putStrLn xs = hPutStrLn stdout xs

getContents :: IO Sequence
getContents = hGetContents stdin

interact :: (Sequence -> Sequence) -> IO ()
interact f = getContents >>= putStr . f

readFile :: FilePath -> IO Sequence
readFile path = OPEN(path, 0) >>= hGetContents

writeFile, appendFile :: FilePath -> Sequence -> IO ()
writeFile path xs = writeInMode 1 path xs
appendFile path xs = writeInMode 2 path xs

writeInMode :: Int -> FilePath -> Sequence -> IO ()
writeInMode mode path xs = OPEN(path, mode) >>= \handle -> hPutStr handle xs `finally` hClose handle
