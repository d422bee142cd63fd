module Data.Text.Internal.Lazy
  (Text (..), LazyText, chunk, empty, foldrChunks, foldlChunks, defaultChunkSize, smallChunkSize, chunkOverhead) where

import Keen.Text.Lazy
