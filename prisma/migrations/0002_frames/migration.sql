-- AlterTable
ALTER TABLE "DrawChunk" ADD COLUMN     "records" BYTEA;

-- AlterTable
ALTER TABLE "Pattern" ADD COLUMN     "frame" DOUBLE PRECISION;
