import Control.Exception
import Control.Monad
import System.IO

-- | The characters up to the first failure.
readWith :: TextEncoding -> IO ()
readWith encoding = withFile "file" ReadMode $ \handle -> hSetEncoding handle encoding >> go handle []
  where go handle done = try (hGetChar handle) >>= either (\failure -> print (reverse done, failure :: IOException)) (go handle . (: done))

writeBytes :: String -> IO ()
writeBytes bytes = withBinaryFile "file" WriteMode (`hPutStr` bytes)

writeWith :: TextEncoding -> NewlineMode -> String -> IO ()
writeWith encoding newlines text = do
  result <- try $ withFile "file" WriteMode $ \handle -> do
    hSetEncoding handle encoding
    hSetNewlineMode handle newlines
    mapM_ (hPutChar handle) (take 2 text) >> hPutStr handle (drop 2 text)
  either (\failure -> const (putStrLn "failed") (failure :: IOException)) return result

main :: IO ()
main = do
  forM_ [utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be] $ \encoding -> do
    print encoding
    writeWith encoding (NewlineMode LF CRLF) "a\233\n\128512z"
    withBinaryFile "file" ReadMode (hGetContents >=> print)
    readWith encoding
    let long = take 12000 (cycle "plain \8364\128512\r text\n")
    writeWith encoding (NewlineMode LF CRLF) long
    withFile "file" ReadMode $ \handle -> do
      hSetEncoding handle encoding
      hSetNewlineMode handle universalNewlineMode
      line <- hGetLine handle
      hGetEncoding handle >>= print
      hGetContents handle >>= \rest -> print (line ++ '\n' : rest == long)
  forM_ [(utf16, "\255\254a\0"), (utf16, "\0a"), (utf32, "\255\254\0\0a\0\0\0"), (utf8_bom, "a"), (utf16be, "\0a\220\0\0b")] $
    \(encoding, bytes) -> writeBytes bytes >> readWith encoding
  forM_ [scheme ++ recovery | scheme <- ["utf-8", "ASCII"], recovery <- ["", "//IGNORE", "//TRANSLIT", "//ROUNDTRIP"]] $ \name -> do
    encoding <- mkTextEncoding name
    print encoding
    writeBytes "a\255b\195\169\226\130" >> readWith encoding
    writeWith encoding noNewlineTranslation "a\56520b" >> withBinaryFile "file" ReadMode (hGetContents >=> print)
