{-# LANGUAGE MagicHash #-}
import Control.Concurrent (threadDelay)
import Data.IORef
import qualified Data.Map.Internal as Map
import Data.Map.Internal.Debug
import Data.Typeable
import GHC.Clock
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import System.IO
import System.Info
import System.Mem.Weak

data Hashed = Plain# | Held# Int deriving (Read, Show)

depth :: Map.Map k a -> Int
depth Map.Tip = 0
depth (Map.Bin _ _ _ left right) = 1 + max (depth left) (depth right)

main = do
  let letters = Map.fromList (zip [1 :: Int ..] "abc")
  putStr (showTree letters)
  print (depth letters, valid (Map.link 9 'z' letters Map.Tip), Map.link2 letters (Map.singleton 7 'g'))
  print (read "[Plain#, Held# 4]" :: [Hashed], typeOf (Just 'a', [()]), os)
  before <- getMonotonicTime
  threadDelay 2000
  getMonotonicTime >>= \after -> print (after - before >= 0.002)
  ref <- newIORef 'r'
  weak <- mkWeakIORef ref (putStrLn "finalised")
  deRefWeak weak >>= mapM readIORef >>= print
  finalize weak >> finalize weak >> deRefWeak weak >>= print . (== Just ref)
  saved <- hDuplicate stdout
  withFile "captured" WriteMode (\file -> hDuplicateTo file stdout >> putStr "aside" >> hDuplicateTo saved stdout)
  readFile "captured" >>= print
