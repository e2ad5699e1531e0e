# The objectives, and the stages that sleep without one.
plugin += objective/longest-duration.so
plugin += objective/longest-route.so
plugin += objective/vehicles.so

stage += stage/improve/remove-routes.so

example += examples/contract-fee.so
