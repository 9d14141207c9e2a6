-- CreateTable
CREATE TABLE "Backdrop" (
    "datasetId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "width" INTEGER NOT NULL,
    "height" INTEGER NOT NULL,
    "pixelSize" DOUBLE PRECISION NOT NULL,
    "preview" TEXT NOT NULL,

    CONSTRAINT "Backdrop_pkey" PRIMARY KEY ("datasetId","position")
);

-- AddForeignKey
ALTER TABLE "Backdrop" ADD CONSTRAINT "Backdrop_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset"("id") ON DELETE CASCADE ON UPDATE CASCADE;
