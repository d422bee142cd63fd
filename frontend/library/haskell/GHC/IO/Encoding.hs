module GHC.IO.Encoding
  ( TextEncoding, textEncodingName, mkTextEncoding, latin1, char8, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le
  , utf32be, initLocaleEncoding, getLocaleEncoding, setLocaleEncoding, getFileSystemEncoding, getForeignEncoding
  ) where

import Control.Monad (filterM)
import Keen.IO (Locale (..), locale)
import Keen.IO.Encoding
import Keen.Prim
import Keen.Types (IO (..))
import System.IO

initLocaleEncoding :: TextEncoding
initLocaleEncoding = localeEncoding

getLocaleEncoding, getFileSystemEncoding, getForeignEncoding :: IO TextEncoding
getLocaleEncoding = case locale of Locale cell -> TextEncoding <$> IO (readRef# cell)
getFileSystemEncoding = return utf8
getForeignEncoding = return utf8

-- | GHC makes a standard handle when it is first used, so a call at the start of @main@ reaches those too.
setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding encoding@(TextEncoding number) = do
  TextEncoding old <- getLocaleEncoding
  let follows handle = any (\(TextEncoding own) -> own == old) <$> hGetEncoding handle
  filterM hIsOpen [stdin, stdout, stderr] >>= filterM follows >>= mapM_ (`hSetEncoding` encoding)
  case locale of Locale cell -> IO (\s -> case writeRef# cell number s of t -> (# t, () #))
