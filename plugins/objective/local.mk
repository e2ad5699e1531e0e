# The objectives, and the stages that sleep without one.
plugin += objective/depots.so
plugin += objective/longest-duration.so
plugin += objective/longest-route.so
plugin += objective/vehicles.so

stage += stage/improve/choose-depots.so
stage += stage/improve/remove-routes.so

example += examples/contract-fee.so

header += common/moves/violating.h
header += common/plans/depot-sets.h
header += common/tuning/own-steps.h

plugin += format/prodhon.so
