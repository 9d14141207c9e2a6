-- AlterTable
ALTER TABLE "Dataset" ADD COLUMN     "imageCount" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "yDown" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Image" (
    "id" UUID NOT NULL,
    "datasetId" UUID,
    "runId" UUID,
    "groupId" UUID,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "width" INTEGER NOT NULL,
    "height" INTEGER NOT NULL,
    "channels" INTEGER NOT NULL,
    "bits" INTEGER NOT NULL,
    "window" TEXT,
    "focal" DOUBLE PRECISION,
    "preview" TEXT,

    CONSTRAINT "Image_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImageStrip" (
    "imageId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "samples" BYTEA NOT NULL,

    CONSTRAINT "ImageStrip_pkey" PRIMARY KEY ("imageId","position")
);

-- CreateIndex
CREATE INDEX "Image_groupId_idx" ON "Image"("groupId");

-- CreateIndex
CREATE UNIQUE INDEX "Image_datasetId_position_key" ON "Image"("datasetId", "position");

-- CreateIndex
CREATE UNIQUE INDEX "Image_runId_position_key" ON "Image"("runId", "position");

-- AddForeignKey
ALTER TABLE "Image" ADD CONSTRAINT "Image_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Image" ADD CONSTRAINT "Image_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Image" ADD CONSTRAINT "Image_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImageStrip" ADD CONSTRAINT "ImageStrip_imageId_fkey" FOREIGN KEY ("imageId") REFERENCES "Image"("id") ON DELETE CASCADE ON UPDATE CASCADE;
