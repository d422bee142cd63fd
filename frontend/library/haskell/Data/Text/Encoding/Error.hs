module Data.Text.Encoding.Error where

import Control.Exception (Exception, throw)
import Data.Char (ord)
import Data.Word (Word8)
import Keen.Containers.NFData (NFData (..))
import Numeric (showHex)

type OnError a b = String -> Maybe a -> Maybe b
type OnDecodeError = OnError Word8 Char
type OnEncodeError = OnError Char Word8

data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char)
  deriving (Eq)

instance Show UnicodeException where
  show (DecodeError reason byte) = "Cannot decode " ++ maybe "input" (\b -> "byte '\\x" ++ showHex b "'") byte ++ ": " ++ reason
  show (EncodeError reason char) = "Cannot encode " ++ maybe "input" (\c -> "character '\\x" ++ showHex (ord c) "'") char ++ ": " ++ reason

instance Exception UnicodeException

instance NFData UnicodeException where
  rnf failure = length (show failure) `seq` ()

strictDecode, lenientDecode :: OnDecodeError
strictDecode reason byte = throw (DecodeError reason byte)
lenientDecode = replace '\xFFFD'

strictEncode :: OnEncodeError
strictEncode reason char = throw (EncodeError reason char)

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace substitute _ _ = Just substitute
