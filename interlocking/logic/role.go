package logic

import (
	"strconv"
	"strings"

	"itinera/interlocking/station"
)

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

// Owner is the object among whose equations a variable stands.
type Owner struct {
	Noun    Noun
	Subject int32
}

// OwnerOf returns a variable's owner. A command's acceptance and a timer's expiry go with what they serve.
func (l *Logic) OwnerOf(v Var) Owner {
	variable := &l.Variables[v]
	if variable.Role == Accepted || variable.Role == TimerDue {
		variable = &l.Variables[variable.Subject]
	}
	return Owner{variable.Role.Noun(), variable.Subject}
}

// SubjectName is the name of what a variable is about.
func (l *Logic) SubjectName(v Var) string {
	d, subject := l.Design, l.Variables[v].Subject
	switch l.Variables[v].Role.Noun() {
	case AboutSection:
		return string(d.Sections[subject].ID)
	case AboutRoute:
		return d.Routes[subject].Label
	case AboutPoints:
		return string(d.Groups[subject].ID)
	case AboutSignal:
		return string(d.Signal(station.SignalIndex(subject)).ID)
	case AboutLine:
		return d.Lines[subject].Names[0]
	case AboutTrolley:
		return d.Trolleys[subject].Name
	case AboutZone:
		return string(d.Project.Zones[subject].ID)
	case AboutKey:
		return string(d.Keys[subject].ID)
	case AboutCrossing:
		return string(d.Project.LevelCrossings[subject].ID)
	case AboutStation:
		return d.Stations[subject].Label()
	default:
		return ""
	}
}

// Objects lists the objects on the plan that a variable is about.
func (l *Logic) Objects(v Var) []station.Ref {
	d, subject := l.Design, l.Variables[v].Subject
	var refs []station.Ref
	add := func(kind station.Kind, index int32) { refs = append(refs, station.Ref{Kind: kind, Index: int(index)}) }
	switch l.Variables[v].Role.Noun() {
	case AboutSection:
		for _, track := range d.Sections[subject].Tracks {
			add(station.KindTrack, int32(track))
		}
	case AboutRoute:
		add(station.KindSignal, int32(d.Routes[subject].From))
	case AboutTrolley:
		add(station.KindSignal, int32(d.Trolleys[subject].From))
	case AboutZone:
		add(station.KindZone, subject)
	case AboutCrossing:
		add(station.KindLevelCrossing, subject)
	case AboutKey:
		if int(subject) < len(d.Project.Keys) {
			add(station.KindKey, subject)
		}
	case AboutSignal:
		add(station.KindSignal, subject)
	case AboutPoints:
		for _, n := range d.Groups[subject].Nodes {
			if node := d.Nodes[n]; node.Points != station.None {
				add(station.KindPoints, int32(node.Points))
			} else {
				add(station.KindDerailer, int32(node.Derailer))
			}
		}
	case AboutLine:
		for _, step := range d.Lines[subject].Steps {
			add(station.KindTrack, int32(step.Track()))
		}
	}
	return refs
}

// Name names a variable, as in "route[01-04].holds[12]".
func (l *Logic) Name(v Var) string {
	variable := l.Variables[v]
	noun, what, ok := strings.Cut(string(variable.Role), " ")
	switch {
	case v == 0:
		return "false"
	case !ok:
		return l.Name(Var(variable.Subject)) + "." + noun
	}
	name := noun + "[" + l.SubjectName(v) + "]." + what
	switch variable.Role {
	case RouteHoldsSection:
		return name + "[" + string(l.Design.Sections[variable.Detail].ID) + "]"
	case PointsThrowAsked, PointsForceAsked, PointsHeld, PointsDetected:
		return name + "[" + station.Position(variable.Detail).String() + "]"
	case SignalOutlook, SignalRule, SignalShows, LineNeighbour, LineAsked, LineDirection, LineTurnAsked,
		SectionFeed, SectionCodeLimit, StationMode, StationMode + "-asked":
		return name + "[" + strconv.Itoa(int(variable.Detail)) + "]"
	default:
		return name
	}
}
