module floyd

go 1.26
