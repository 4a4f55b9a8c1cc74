#!/usr/bin/env Rscript
# Writes one small table in the formats of Stata and SAS, with R's haven. Run it from here.
library(haven)
plain <- read.csv("table.csv", colClasses = c(code = "character"), encoding = "UTF-8")
stata <- transform(plain, tenure = match(tenure, c("owner", "renter")))
stata$tenure <- labelled(stata$tenure, c(owner = 1L, renter = 2L))
stata$income[is.na(stata$income)] <- tagged_na("a")
formats <- c("114" = 10, "115" = 12, "117" = 13, "118" = 14, "119" = 15)
for (format in names(formats)) write_dta(stata, paste0("stata-", format, ".dta"), version = formats[[format]])
write_dta(stata, "stata-113.dta", version = 8)
write_dta(data.frame(code = "1", text = strrep("long ", 600)), "stata-long-text.dta")
write_sas(plain, "sas.sas7bdat")
write_dta(data.frame(
  income = labelled(c(100, -9, 250, 400, -8, 130), c(Refused = -9, "Not known" = -8)),
  age = labelled(c(20, 90, 35, 41, 57, 63), c("90 or more" = 90)),
  sex = labelled(c(1, 2, 2, 1, 2, 1), c(Male = 1, Female = 2)),
  weight = 10), "stata-labels.dta")
