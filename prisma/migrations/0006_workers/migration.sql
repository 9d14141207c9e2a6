-- CreateTable
CREATE TABLE "Worker" (
    "id" UUID NOT NULL,
    "threads" INTEGER NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Worker_pkey" PRIMARY KEY ("id")
);
