-- CreateEnum
CREATE TYPE "BackendChoice" AS ENUM ('cpu', 'gpu', 'auto');

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "adapters" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "requestedBackend" "BackendChoice" NOT NULL DEFAULT 'cpu';

-- AlterTable
ALTER TABLE "Worker" ADD COLUMN     "adapter" TEXT,
ADD COLUMN     "joinedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "name" TEXT,
ADD COLUMN     "reconciledAt" TIMESTAMPTZ(3),
ADD COLUMN     "release" TEXT,
ADD COLUMN     "software" BOOLEAN NOT NULL DEFAULT false;
