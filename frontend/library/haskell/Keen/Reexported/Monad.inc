-- mtl 2.3 no longer passes these on from Control.Monad and Control.Monad.Fix, so a program may have its own.
{-# NEWER MonadPlus, mzero, mplus, forM, forM_, (>=>), (<=<), forever, void, join, msum, mfilter, filterM, mapAndUnzipM,
    zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_, guard, when, unless, liftM, liftM2, liftM3, liftM4,
    liftM5, ap, (<$!>), MonadFix, mfix, fix #-}
