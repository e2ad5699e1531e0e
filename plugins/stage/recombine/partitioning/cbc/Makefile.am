# The helper program of set-partitioning: all that links Cbc, and so a BLAS. It lies beside that
# plugin, in the build tree too.
helperexecdir = $(plugindir)/stage
helperexec_PROGRAMS = ails-cbc
ails_cbc_SOURCES = main.c model.c model.h
ails_cbc_LDADD = $(CBC_LIBS)
AM_CPPFLAGS = $(CBC_CFLAGS)

# The plugin looks for it by this name, whatever the command is called.
transform = s,x,x,

link = $(top_builddir)/plugins/stage/ails-cbc

all-local:
	@test -h $(link) || ln -s recombine/partitioning/cbc/ails-cbc $(link)

clean-local:
	rm -f $(link)
