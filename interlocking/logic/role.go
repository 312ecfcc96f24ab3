package logic

import "strings"

// Role is what a variable means. Its first word says what its Subject indexes.
type Role string

// The roles of variables.
const (
	// Accepted and TimerDue have another variable as their subject.
	Accepted Role = "accepted"
	TimerDue Role = "due"

	SectionOccupied  Role = "section occupied"
	SectionClearing  Role = "section clearing"
	SectionTrolley   Role = "section trolley"
	BerthRouted      Role = "section train-routed"
	BerthArriving    Role = "section train-arriving"
	BerthStopping    Role = "section train-stopping"
	SectionFeed      Role = "section feed"
	SectionFed       Role = "section fed"
	SectionCodeLimit Role = "section code-limit"

	RouteSetAsked     Role = "route set-asked"
	RouteReceiveAsked Role = "route receive-asked"
	RouteCancelAsked  Role = "route cancel-asked"
	RouteReleaseAsked Role = "route release-asked"
	RouteRearAsked    Role = "route section-release-asked"
	RouteCallOnAsked  Role = "route calling-on-asked"
	RouteSet          Role = "route set"
	RouteActive       Role = "route active"
	RouteLocked       Role = "route locked"
	RouteEntered      Role = "route entered"
	RouteDropped      Role = "route dropped"
	RouteHoldsSection Role = "route holds"
	RouteCancelling   Role = "route cancelling"
	RouteReleasing    Role = "route releasing"
	RouteFreeingRear  Role = "route releasing-section"
	RouteRunningOut   Role = "route running-out"
	RouteExitTiming   Role = "route exit-timing"
	RouteOnOccupied   Role = "route on-occupied"
	RouteWanted       Role = "route wanted"
	RouteArmed        Role = "route armed"
	RouteClear        Role = "route clear"
	RouteShown        Role = "route has-cleared"
	RouteCallingOn    Role = "route calling-on"

	PointsThrowAsked  Role = "points throw-asked"
	PointsForceAsked  Role = "points force-asked"
	PointsLost        Role = "points lost"
	PointsObstructed  Role = "points obstructed"
	PointsImmobilised Role = "points immobilised"
	PointsHeld        Role = "points held"
	PointsReverse     Role = "points reverse"
	PointsStart       Role = "points start"
	PointsMoving      Role = "points moving"
	PointsStuck       Role = "points stuck"
	PointsDetected    Role = "points detected"

	LampOut           Role = "signal lamp-out"
	SignalProceed     Role = "signal proceed"
	SignalRepeats     Role = "signal repeats"
	SignalOutlook     Role = "signal outlook"
	SignalRule        Role = "signal rule"
	SignalShows       Role = "signal shows"
	SignalUnlit       Role = "signal unlit"
	SignalFlashing    Role = "signal calling-on-flashes"
	SignalLetter      Role = "signal letter"
	SignalTrolleyLamp Role = "signal trolley-lamp"
	LetterCOut        Role = "signal c-out"

	LineOccupied   Role = "line occupied"
	LineFailed     Role = "line block-failed"
	LineNextAtStop Role = "line next-at-stop"
	LineNeighbour  Role = "line neighbour-asks"
	LineClear      Role = "line clear"
	LineAsked      Role = "line asked"
	LineDirection  Role = "line direction"
	LineTurnAsked  Role = "line turn-asked"

	// The commands of these states have their roles, with "-asked" or "-off-asked" added.
	LineOutOfService  Role = "line out-of-service"
	LineStabilised    Role = "line stabilised"
	LineConfirmed     Role = "line confirmed"
	LineDispatched    Role = "line dispatched"
	LineInhibited     Role = "line inhibited"
	TrolleyStabilised Role = "trolley stabilised"
	ZoneExcluded      Role = "zone excluded"
	ZoneStabilised    Role = "zone stabilised"
	KeyOut            Role = "key out"
	KeyPointsExcluded Role = "key points-excluded"
	StationMode       Role = "station mode"

	// So have these, which only an emergency command makes true.
	SectionWaived    Role = "section waived"
	PointsWaived     Role = "points flank-waived"
	CrossingWaived   Role = "crossing waived"
	SignalPrescribed Role = "signal prescribed"

	LineDeviceFailed Role = "line device-failed"

	AnyTrolley          Role = "any trolley"
	TrolleySetAsked     Role = "trolley set-asked"
	TrolleyCancelAsked  Role = "trolley cancel-asked"
	TrolleyReleaseAsked Role = "trolley release-asked"
	TrolleyReportAsked  Role = "trolley report-asked"
	TrolleySet          Role = "trolley set"
	TrolleyReleasing    Role = "trolley releasing"
	TrolleyLocked       Role = "trolley locked"
	TrolleyLit          Role = "trolley lit"
	TrolleyShown        Role = "trolley has-lit"
	TrolleyReported     Role = "trolley reported"

	CrossingFailed  Role = "crossing failed"
	CrossingManned  Role = "crossing manned"
	CrossingCalled  Role = "crossing called"
	CrossingClosing Role = "crossing closing"
	CrossingDown    Role = "crossing down"
	CrossingClosed  Role = "crossing closed"

	StationHandWorking Role = "station MD"
	StationCallingOn   Role = "station bS2L"
	StationReleasing   Role = "station alB"
	StationNormal      Role = "station nMD-LB"
)

// Noun is what a role's subject is.
type Noun string

// The subjects of roles.
const (
	AboutSection  Noun = "section"
	AboutRoute    Noun = "route"
	AboutPoints   Noun = "points"
	AboutSignal   Noun = "signal"
	AboutLine     Noun = "line"
	AboutTrolley  Noun = "trolley"
	AboutZone     Noun = "zone"
	AboutKey      Noun = "key"
	AboutCrossing Noun = "crossing"
	AboutStation  Noun = "station"
)

// Noun returns what the role is about.
func (r Role) Noun() Noun {
	noun, _, _ := strings.Cut(string(r), " ")
	return Noun(noun)
}
