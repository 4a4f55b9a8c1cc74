#!/usr/bin/env Rscript
# Writes one small table in the formats of Stata, SAS and SPSS, with R's haven. Run it from here.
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

spss <- transform(plain, tenure = match(tenure, c("owner", "renter")))
spss$tenure <- labelled(spss$tenure, c(owner = 1, renter = 2))
spss$income <- labelled_spss(replace(spss$income, is.na(spss$income), -99), c(Refused = -99), na_values = -99)
write_sav(spss, "spss-plain.sav", compress = "none")
write_sav(spss, "spss.sav", compress = "byte")
write_sav(spss, "spss.zsav", compress = "zsav")
write_sav(data.frame(
  hours_worked_last_week = labelled_spss(c(40, 97, 99, -1), c(Refused = 97), na_values = -1, na_range = c(97, 99)),
  debt = labelled_spss(c(-5, 0, 7, NA), na_range = c(-Inf, -1)),
  answer = labelled(c(1, 2, 2.5, 3), c(Other = 1, Other = 2, Between = 2.5)),
  area = labelled_spss(c("N", "X", "S", "02"), c(North = "N", Two = "02"), na_values = "X"),
  district = labelled_spss(c("district-1", "unknown", "district-2", ""), c(Harbour = "district-1"), na_values = "unknown"),
  text = c(paste0(strrep("ż", 300), "!"), "Świętokrzyskie", paste(strrep("a", 254), "b"), ""),
  day = as.Date(c("2020-02-29", "1950-01-01", NA, "2021-12-31")),
  time = as.POSIXct("2020-02-29 13:14:15", tz = "UTC"),
  month = structure(rep(13797216000, 4), format.spss = "MOYR8"),
  quarter = structure(rep(13797216000, 4), format.spss = "QYR8")), "spss-features.sav")
write_sas(data.frame(
  day = as.Date("2020-02-29"), time = as.POSIXct("2020-02-29 13:14:15", tz = "UTC")), "sas-dates.sas7bdat")
