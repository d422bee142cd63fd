-- | Reading and writing strings, a block of characters at a time.
module Keen.IO.Strings (writeString, readLine, readLazily) where

import Keen.Monad
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Routines.Blocks
import Keen.Services
import Keen.System
import Keen.Types

-- | Room for 'blockSize' characters of 32 bits.
data Block = Block Bytes#

-- | As under GHC. It shows in how much of a string that throws is written, and how much a lazy read has fetched.
blockSize :: Int
blockSize = 2048

newBlock :: IO Block
newBlock = case 4 * blockSize of I# size -> IO (\s -> case newBytes# size s of (# t, bytes #) -> (# t, Block bytes #))

-- | Holds the block for writing, unless that is in use: evaluating one string may write another.
data Spare = Spare (Ref# (Maybe Block))

spare :: Spare
spare = unsafePerformIO (IO (\s -> case newRef# Nothing s of (# t, cell #) -> (# t, Spare cell #)))
{-# NOINLINE spare #-}

writeString :: Handle -> String -> Bool -> IO ()
writeString handle text endsLine = requestOn "hPutStr"# askBeginWriting handle 0 >>= \buffering -> case spare of
  Spare cell -> do
    let leave held = IO (\s -> case writeRef# cell held s of t -> (# t, () #))
    held <- IO (readRef# cell) >>= \found -> case found of
      Nothing -> fmap Just newBlock
      _ -> found <$ leave Nothing
    case held of
      Just (Block block) -> fill handle block buffering text endsLine
      Nothing -> return ()
    leave held
{-# NOINLINE writeString #-}

fill :: Handle -> Bytes# -> Int -> String -> Bool -> IO ()
fill handle block buffering text endsLine = go 0 text
  where
    -- A character is due at once if it differs from a line feed by less than this.
    !(I# urgency) = if buffering == 0 then maxBound else if buffering == 1 then 1 else 0
    store (I# i) code = IO (\s -> case write32# block i code s of t -> (# t, () #))
    commit count = transfer putChars# handle block 0 count >>= \answer -> when (answer < 0) (failToWrite handle buffering answer)
    go :: Int -> String -> IO ()
    go !i [] = if endsLine then store i 10# >> commit (i + 1) else commit i
    go i string@(c : rest)
      | i == blockSize - 1 = commit i >> go 0 string
      | otherwise = case ord c of
          I# code -> store i code >> if xorInt# code 10# <# urgency then commit (i + 1) >> go 0 rest else go (i + 1) rest
{-# INLINE fill #-}

-- | GHC writes to a handle without a buffer a character at a time, and its message says so.
failToWrite :: Handle -> Int -> Int -> IO ()
failToWrite handle 0 answer = failOn "hPutChar"# handle answer
failToWrite handle _ answer = failOn "commitBuffer"# handle answer
{-# NOINLINE failToWrite #-}

-- | One block serves all lines, since it is emptied or copied as soon as it is filled.
input :: Block
input = unsafePerformIO newBlock
{-# NOINLINE input #-}

characterAt :: Bytes# -> Int -> IO Char
characterAt block (I# i) = IO (\s -> case read32# block i s of (# t, code #) -> let !c = C# (intToChar# code) in (# t, c #))

-- | So many characters of a block, before a string.
unpack :: Bytes# -> Int -> String -> IO String
unpack block count rest = if count == 0 then return rest else characterAt block (count - 1) >>= \c -> unpack block (count - 1) (c : rest)

readLine :: Handle -> IO String
readLine handle = go False
  where
    go :: Bool -> IO String
    go hasBegun = case input of
      Block block -> transfer getCharsOfLine# handle block 0 blockSize >>= \count -> if
        | count > 0 -> characterAt block (count - 1) >>= \final ->
            if final == '\n' then unpack block (count - 1) [] else IO $ \s -> case copyBytes# block s of
              (# t, start #) -> unIO (go True >>= unpack start count) t
        | count == endOfFile && hasBegun -> return []
        | otherwise -> failOn "hGetLine"# handle count
{-# NOINLINE readLine #-}

-- | The rest of a semi-closed handle. Each step takes what input there is, and waits only if there is none.
readLazily :: Handle -> IO String
readLazily handle = unsafeInterleaveIO $ newBlock >>= \(Block block) ->
  transfer contentsChars# handle block 0 blockSize >>= \count -> if
    | count > 0 -> readLazily handle >>= unpack block count
    | count == endOfFile -> return []
    | otherwise -> failOn "hGetContents"# handle count
