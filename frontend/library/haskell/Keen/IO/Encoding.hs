-- | The encodings of text files.
module Keen.IO.Encoding where

import Data.Char (toUpper)
import Keen.Services
import Keen.System
import Prelude

-- | A name, and the number that the service @set_encoding@ takes.
data TextEncoding = TextEncoding {textEncodingName :: String, encodingNumber :: Int}

instance Show TextEncoding where
  show = textEncodingName

utf8, localeEncoding, latin1, char8 :: TextEncoding
utf8 = TextEncoding "UTF-8" 0
localeEncoding = utf8
char8 = TextEncoding "ISO-8859-1" 2
latin1 = TextEncoding "ISO-8859-1" 3

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case map toUpper (filter (/= '-') name) of
  "UTF8" -> return utf8
  "LATIN1" -> return latin1
  "ISO88591" -> return latin1
  _ -> ioError (IOError Nothing doesNotExistErrorType "mkTextEncoding" ("unknown encoding:" ++ name) Nothing)

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle encoding = commandOn "hSetEncoding"# askSetEncoding handle (encodingNumber encoding)

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap named (requestOn "hGetEncoding"# askGetEncoding handle 0)
  where named number = lookup number [(encodingNumber encoding, encoding) | encoding <- [utf8, char8, latin1]]
