-- CreateTable
CREATE TABLE "ResultField" (
    "runId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "json" TEXT NOT NULL,

    CONSTRAINT "ResultField_pkey" PRIMARY KEY ("runId","name")
);

-- AddForeignKey
ALTER TABLE "ResultField" ADD CONSTRAINT "ResultField_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Summary"("runId") ON DELETE CASCADE ON UPDATE CASCADE;

-- Postgres cannot parse a NUL or a lone surrogate. A result that may hold one stays unsplit, and is read whole.
INSERT INTO "ResultField" ("runId", "name", "json")
SELECT s."runId", field.key, field.value::text
FROM "Summary" s JOIN "Run" r ON r.id = s."runId",
    json_each(CASE WHEN s.result ~ '\\u(0000|d[89a-f])' THEN '{}' ELSE s.result END::json) field
WHERE s.final AND r.analysis IN ('fit', 'compare', 'reconstruct');
